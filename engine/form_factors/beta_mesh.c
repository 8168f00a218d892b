#include "engine/form_factors/beta_mesh.h"

#include "engine/numeric/product.h"

/* In v. Between beta of about xi and 1/2 a row has its structure, and f its turn. */
static const double MIDDLE_EDGES[] = {-2.6, -0.7, 1.2};
#define STEP 2.7
#define BELOW_XI 3.0 /* e-folds to the deep panels */
static const double DEEP_WIDTHS[] = {5, 10, 21}, HIGH_WIDTHS[] = {3.3, 6, 12};
enum { RUN = 3 }; /* the length of each of these lists */

/* The limits on a, c and t admit peaks as narrow as 0.15 near v = 1, and broader ones further out.
 */
static int fine_pieces(double from, double to) {
    double distance = fabs((from + to) / 2 - 0.7);
    return distance > 8 ? 1 : (int)ceil((to - from) / (0.5 + distance * distance / 25));
}

static int steps_below(sk_range xi, bool fine) {
    return (int)fmax(fine, ceil((MIDDLE_EDGES[0] + BELOW_XI - log(xi.low)) / STEP));
}

static int steps_above(sk_range xi) {
    return (int)fmax(0, ceil((-log1p(-xi.high) - MIDDLE_EDGES[RUN - 1]) / STEP));
}

static int add_panel(double *edges, int count, double end, bool fine) {
    double start = edges[count];
    int pieces = fine ? fine_pieces(start, end) : 1;
    for (int i = pieces - 1; i >= 0; i--)
        edges[++count] = end - (end - start) * i / pieces;
    return count;
}

/* Returns the number of panels. */
static int place_edges(sk_range xi, bool fine, double edges[SK_MOST_BETA_PANELS + 1]) {
    int below = steps_below(xi, fine), count = RUN;
    edges[RUN] = MIDDLE_EDGES[0] - below * STEP;
    for (int i = 0; i < RUN; i++)
        edges[RUN - i - 1] = edges[RUN - i] - DEEP_WIDTHS[i];
    for (int i = below - 1; i >= 0; i--)
        count = add_panel(edges, count, MIDDLE_EDGES[0] - i * STEP, fine);
    for (int i = 1; i < RUN; i++)
        count = add_panel(edges, count, MIDDLE_EDGES[i], fine);
    for (int i = -steps_above(xi); i < RUN; i++)
        count = add_panel(edges, count, edges[count] + (i < 0 ? STEP : HIGH_WIDTHS[i]), fine);
    return count;
}

double sk_beta_panel_width(double v) {
    double beyond = v - MIDDLE_EDGES[RUN - 1];
    return beyond < 0 ? STEP : HIGH_WIDTHS[beyond > HIGH_WIDTHS[0]];
}

size_t sk_beta_mesh_stride(sk_range xi, const sk_reaction *reaction) {
    double edges[SK_MOST_BETA_PANELS + 1];
    size_t nodes = (size_t)sk_resolution_for(reaction->digits, SK_MAIN).beta_nodes;
    return sk_round_up((size_t)place_edges(xi, reaction->fine, edges) * nodes + 1, SK_STRIP);
}

void sk_beta_mesh_lay_out(sk_beta_mesh *mesh, sk_range xi, const sk_reaction *reaction) {
    *mesh = (sk_beta_mesh){.deep_count = RUN, .rule = sk_lane_rule_gauss()};
    mesh->panel_count = place_edges(xi, reaction->fine, mesh->edges);
    mesh->basis = sk_lagrange_basis_gauss(sk_resolution_for(reaction->digits, SK_MAIN).beta_nodes,
                                          mesh->gauss_weights);
    for (const double *edge = mesh->edges; edge < mesh->edges + mesh->panel_count; edge++) {
        for (int k = 0; k < mesh->basis.count; k++, mesh->tail++) {
            double v = edge[0] + (edge[1] - edge[0]) * (1 + mesh->basis.nodes[k]) / 2;
            mesh->v[mesh->tail] = v;
            mesh->log_beta[mesh->tail] = -log1p(exp(-v));
            mesh->log_rest[mesh->tail] = -log1p(exp(v));
        }
    }
    mesh->log_beta[mesh->tail] = mesh->edges[0];
    mesh->stride = sk_beta_mesh_stride(xi, reaction);
}

void sk_beta_truncate(const sk_beta_mesh *mesh, int dropped, double *row) {
    int count = mesh->basis.count;
    double previous[SK_STENCIL_MAX] = {0}, legendre[SK_STENCIL_MAX];
    for (int n = 0; n < count; n++) {
        for (int k = 0; k < count; k++) {
            double next = n == 0 ? 1
                                 : (2 - 1.0 / n) * mesh->basis.nodes[k] * legendre[k] -
                                       (1 - 1.0 / n) * previous[k];
            previous[k] = n == 0 ? 0 : legendre[k];
            legendre[k] = next;
        }
        for (double *panel = row; panel < row + mesh->tail && n >= count - dropped;
             panel += count) {
            double response = 0;
            for (int k = 0; k < count; k++)
                response += panel[k] * legendre[k];
            for (int k = 0; k < count; k++)
                panel[k] -= response * (n + 0.5) * mesh->gauss_weights[k] * legendre[k];
        }
    }
}
