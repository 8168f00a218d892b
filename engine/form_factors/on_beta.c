/* Powers are sampled. A PDF is not smooth, so it is projected. */
#include "engine/form_factors/on_beta.h"

#include <string.h>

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

void sk_on_beta_fill(sk_on_beta *f, const sk_beta_mesh *mesh, const skew_part *part, skew_spin spin,
                     int parity) {
    bool knots = part->kind == SKEW_PART_PDF;
    double rise = sk_beta_rise(parity, part->model.b);
    f->mesh = mesh;
    f->part = part;
    f->spin = spin;
    f->parity = parity;
    f->tail = knots ? f->below : part->model.terms;
    f->tail_count = knots ? sk_pdf_tail(part, spin, f->below) : part->model.term_count;
    f->log_unit = knots ? log(part->pdf.x[0]) : 0;
    memset(f->values, 0, mesh->stride * sizeof *f->values);
    if (knots)
        project_pdf(mesh, part, spin, rise, f->values);
    else
        sample_powers(mesh, &part->model, rise, f->values);
}

/* The integral of f (beta / lowest)^power up to the mesh's lowest beta. */
SK_VECTORISED void sk_on_beta_tails(const sk_on_beta *f, const double *shifts, size_t count,
                                    double *tails) {
    double bottom = f->mesh->edges[0], power = 1 + sk_beta_tail_power(f->parity);
    memset(tails, 0, count * sizeof *tails);
    for (const skew_term *term = f->tail; term < f->tail + f->tail_count; term++) {
        double norm = term->norm, a = term->a, exponent = bottom - a * (bottom - f->log_unit);
#pragma omp simd
        for (size_t i = 0; i < count; i++)
            tails[i] += norm * exp(exponent - shifts[i] * bottom) / (power - a - shifts[i]);
    }
}
