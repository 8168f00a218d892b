#include "engine/form_factors/beta_mesh.h"

#include "engine/numeric/product.h"

/* In v. Between beta of about xi and 1/2 a row has its structure, and f its turn. */
static const double MIDDLE_EDGES[] = {-2.6, -0.7, 1.2};
#define STEP 2.7
#define BELOW_XI 3.0 /* e-folds to the deep panels */
static const double DEEP_WIDTHS[] = {5, 10, 21}, HIGH_WIDTHS[] = {3.3, 6, 12};
enum { RUN = 3 }; /* the length of each of these lists */

static void add_panel(sk_beta_mesh *mesh, double end) {
    mesh->edges[++mesh->panel_count] = end;
}

static int steps_below(sk_range xi) {
    return (int)fmax(0, ceil((MIDDLE_EDGES[0] + BELOW_XI - log(xi.low)) / STEP));
}

static int steps_above(sk_range xi) {
    return (int)fmax(0, ceil((-log1p(-xi.high) - MIDDLE_EDGES[RUN - 1]) / STEP));
}

size_t sk_beta_mesh_stride(sk_range xi, int digits) {
    int panels = 3 * RUN - 1 + steps_below(xi) + steps_above(xi);
    return sk_round_up((size_t)panels * (size_t)sk_resolution_for(digits, SK_MAIN).beta_nodes + 1,
                       SK_STRIP);
}

void sk_beta_mesh_lay_out(sk_beta_mesh *mesh, sk_range xi, int digits) {
    int below = steps_below(xi), above = steps_above(xi);
    *mesh = (sk_beta_mesh){.deep_count = RUN, .panel_count = RUN, .rule = sk_lane_rule_gauss()};
    mesh->edges[RUN] = MIDDLE_EDGES[0] - below * STEP;
    for (int i = 0; i < RUN; i++)
        mesh->edges[RUN - i - 1] = mesh->edges[RUN - i] - DEEP_WIDTHS[i];
    for (int i = below - 1; i >= 0; i--)
        add_panel(mesh, MIDDLE_EDGES[0] - i * STEP);
    for (int i = 1; i < RUN; i++)
        add_panel(mesh, MIDDLE_EDGES[i]);
    for (int i = -above; i < RUN; i++)
        add_panel(mesh, mesh->edges[mesh->panel_count] + (i < 0 ? STEP : HIGH_WIDTHS[i]));
    mesh->basis =
        sk_lagrange_basis_gauss(sk_resolution_for(digits, SK_MAIN).beta_nodes, mesh->gauss_weights);
    for (const double *edge = mesh->edges; edge < mesh->edges + mesh->panel_count; edge++) {
        for (int k = 0; k < mesh->basis.count; k++, mesh->tail++) {
            double v = edge[0] + (edge[1] - edge[0]) * (1 + mesh->basis.nodes[k]) / 2;
            mesh->v[mesh->tail] = v;
            mesh->log_beta[mesh->tail] = -log1p(exp(-v));
            mesh->log_rest[mesh->tail] = -log1p(exp(v));
        }
    }
    mesh->log_beta[mesh->tail] = mesh->edges[0];
    mesh->stride = sk_beta_mesh_stride(xi, digits);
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
