/* The double distribution of a sum of powers of beta and 1 - beta. */
#include "engine/models/powers.h"
#include "engine/models/nodes.h"
#include "engine/models/part.h"

#include <string.h>

static skew_status check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                         double t) {
    const skew_model *model = &part->model;
    if (!sk_is_profile(model->b))
        return SKEW_ERROR_MODEL;
    if (!model->terms)
        return SKEW_ERROR_ARGUMENT;
    for (const skew_term *term = model->terms; term < model->terms + model->term_count; term++)
        if (!isfinite(term->norm) || !(term->a >= -10 && term->c > 0 && term->c <= 60))
            return SKEW_ERROR_MODEL;
    return sk_check_convergence(model, sk_part_mirror(part, layout, spin), xi,
                                part->regge_slope * t);
}

static sk_powers powers_of(const skew_part *part, double t, int mirror) {
    return (sk_powers){part->model.terms, part->model.term_count, part->regge_slope * t, 1, mirror};
}

static skew_status add(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
                       double *values) {
    sk_powers f = powers_of(part, t, sk_part_mirror(part, grid->layout, spin));
    sk_profile profile;
    sk_integrator work;
    sk_profile_prepare(&profile, part->model.b);
    sk_integrator_start(&work, &f, &profile, grid->xi);
    double factor = exp(part->t_slope * t), sides[2];
    bool finite = true;
    for (int index = sk_nodes_first(grid); index < grid->count; index++) {
        sk_integrator_sides(&work, sk_grid_point(grid, index), sides);
        finite &= sk_nodes_add(grid, index, factor, sides, values);
    }
    return finite ? SKEW_OK : SKEW_ERROR_NOT_FINITE;
}

static double seconds(const skew_part *part, const skew_grid *grid, double t) {
    sk_powers f = powers_of(part, t, 0);
    double strips = sk_window_width(grid) / sk_powers_step(&f, part->model.b);
    double of_f = sk_rule_seconds(false) * (1 + (double)f.count / 2);
    /* Strips that do not all fit are evaluated again for each x. */
    double again = 3 * strips > SK_STRIPS ? of_f : 0;
    return sk_sampling_seconds(
        grid,
        3 * of_f + 2 * strips * (sk_rule_seconds(sk_profile_is_polynomial(part->model.b)) + again));
}

static bool alike(const skew_part *a, const skew_part *b) {
    const skew_model *one = &a->model, *other = &b->model;
    return one->term_count == other->term_count &&
           (one->terms == other->terms ||
            memcmp((const char *)one->terms, (const char *)other->terms,
                   one->term_count * sizeof *one->terms) == 0);
}

/* Euler's, for a q that tgamma can take. */
static double beta_function(double p, double q) {
    double factor = 1;
    for (int steps = (int)fmax(p - 100, 0); steps > 0; steps--) {
        p--;
        factor *= p / (p + q);
    }
    return factor * tgamma(p) / tgamma(p + q) * tgamma(q);
}

static void moments(const skew_part *part, skew_spin spin, int power, const double *t, size_t count,
                    double *out, double *below) {
    (void)spin;
    for (size_t k = 0; k < count; k++) {
        out[k] = below[k] = 0;
        for (const skew_term *term = part->model.terms;
             term < part->model.terms + part->model.term_count; term++)
            out[k] += term->norm *
                      beta_function(1 + power - term->a - part->regge_slope * t[k], 1 + term->c);
    }
}

const sk_part_kind SK_POWERS_PART = {check, add, seconds, .alike = alike, .moments = moments};
