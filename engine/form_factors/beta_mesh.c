#include "engine/form_factors/beta_mesh.h"

#include "engine/models/part.h"
#include "engine/numeric/product.h"

#include <string.h>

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

SK_VECTORISED static void sample_powers(const sk_beta_mesh *mesh, const skew_model *model,
                                        double rise, double *values) {
    double knee = sk_beta_knee(mesh);
    for (const skew_term *term = model->terms; term < model->terms + model->term_count; term++) {
        double norm = term->norm, a = term->a, c = term->c;
#pragma omp simd
        for (size_t k = 0; k < mesh->stride; k++) {
            double depth = mesh->v[k] - knee;
            values[k] += norm * exp((1 - a) * mesh->log_beta[k] + c * mesh->log_rest[k] +
                                    rise * (depth - fabs(depth)) / 2);
        }
    }
    memset(values + mesh->tail, 0, (mesh->stride - mesh->tail) * sizeof *values);
}

/* Adds the integrals over t, from v = `from` to `to`, of the PDF with a panel's polynomials. */
SK_VECTORISED static void project_piece(const sk_beta_mesh *mesh, const skew_part *part,
                                        skew_spin spin, double rise, int panel, double from,
                                        double to, double *sums) {
    double start = mesh->edges[panel], per_width = 2 / (mesh->edges[panel + 1] - start);
    double t[SK_LANES], beta[SK_LANES], dt[SK_LANES], f[SK_LANES], knee = sk_beta_knee(mesh);
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        double v = from + (to - from) * mesh->rule.at[i];
        t[i] = (v - start) * per_width - 1;
        beta[i] = 1 / (1 + exp(-v));
        dt[i] = mesh->rule.weight[i] * (to - from) * per_width * beta[i] * exp(rise * (v - knee));
    }
    sk_lane_basis polynomials;
    sk_pdf_forward(part, spin, beta, SK_LANES, f);
    sk_lagrange_at_lanes(&mesh->basis, t, dt, &polynomials);
    sk_lanes_project(&polynomials, mesh->basis.count, f, sums);
}

static void project_pdf(const sk_beta_mesh *mesh, const skew_part *part, skew_spin spin,
                        double rise, double *values) {
    const double *knot = part->pdf.x;
    double v = mesh->edges[0];
    for (int panel = 0; panel < mesh->panel_count; panel++, values += mesh->basis.count) {
        while (v < mesh->edges[panel + 1]) {
            double cut = *knot < 1 ? log(*knot / (1 - *knot)) : INFINITY;
            double next = fmin(cut, mesh->edges[panel + 1]);
            knot += cut == next;
            if (next > v)
                project_piece(mesh, part, spin, panel < mesh->deep_count ? rise : 0, panel, v, next,
                              values);
            v = fmax(v, next);
        }
        for (int k = 0; k < mesh->basis.count; k++)
            values[k] /= mesh->gauss_weights[k];
    }
}

void sk_beta_values(const sk_beta_mesh *mesh, const skew_part *part, skew_spin spin,
                    double *values) {
    int parity = sk_spin_find(spin)->parity[sk_parton_of(part->component)];
    double rise = sk_beta_rise(parity, part->model.b);
    memset(values, 0, mesh->stride * sizeof *values);
    if (part->kind == SKEW_PART_PDF)
        project_pdf(mesh, part, spin, rise, values);
    else
        sample_powers(mesh, &part->model, rise, values);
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
