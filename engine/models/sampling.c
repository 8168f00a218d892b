/* A part's values at the nodes of a grid. */
#include "engine/models/nodes.h"
#include "engine/models/part.h"
#include "engine/models/pdf_rows.h"
#include "engine/models/powers.h"

static sk_powers powers_of(const skew_part *part, double t, int mirror) {
    return (sk_powers){part->model.terms, part->model.term_count, part->regge_slope * t, 1, mirror};
}

static bool add_powers(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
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
    return finite;
}

static bool add_gegenbauer(const skew_part *part, const skew_gegenbauer *terms, size_t count,
                           const skew_grid *grid, double t, double *values) {
    sk_parton parton = sk_parton_of(part->component);
    double factor = exp(part->t_slope * t);
    bool finite = true;
    for (int index = sk_nodes_first(grid); index < grid->count; index++) {
        sk_point point = sk_grid_point(grid, index);
        double sides[2] = {0};
        for (size_t i = 0; i < count; i++) {
            double value = terms[i].d * sk_gegenbauer_at(terms[i].n, parton, grid->xi, point);
            sides[0] += value;
            sides[1] += terms[i].n % 2 == (parton == SK_GLUON) ? value : -value;
        }
        finite &= sk_nodes_add(grid, index, factor, sides, values);
    }
    return finite;
}

static skew_status add_pdf(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
                           double *values) {
    skew_pdf_matrix *matrix = NULL;
    skew_status status = skew_pdf_matrix_create(part, grid, spin, t, &matrix);
    if (status == SKEW_OK)
        status = skew_pdf_matrix_add(matrix, part, t, values, NULL);
    skew_pdf_matrix_destroy(matrix);
    return status;
}

skew_status skew_part_add(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
                          double *values) {
    skew_status status =
        grid ? sk_part_check(part, grid->layout, spin, grid->xi, t) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK || !values)
        return status;
    bool finite;
    if (part->kind == SKEW_PART_PDF)
        return add_pdf(part, grid, spin, t, values);
    if (part->kind == SKEW_PART_POWERS) {
        finite = add_powers(part, grid, spin, t, values);
    } else if (part->kind == SKEW_PART_GEGENBAUER) {
        finite = add_gegenbauer(part, part->gegenbauer, part->gegenbauer_count, grid, t, values);
    } else {
        skew_gegenbauer pole = {0, sk_pion_pole(part, grid->xi, t)};
        finite = add_gegenbauer(part, &pole, 1, grid, t, values);
    }
    return finite ? SKEW_OK : SKEW_ERROR_NOT_FINITE;
}

skew_status skew_model_add(const skew_model *model, const skew_grid *grid, skew_spin spin,
                           skew_component component, double *values) {
    if (!model)
        return SKEW_ERROR_ARGUMENT;
    skew_part part = {.kind = SKEW_PART_POWERS, .component = component, .model = *model};
    return skew_part_add(&part, grid, spin, 0, values);
}

/* Of one rule: for each term, and for a profile that is or is not a polynomial. */
#define TERM_SECONDS 5e-8
#define POLYNOMIAL_SECONDS 2e-8
#define PROFILE_SECONDS 1e-7
#define START_SECONDS 2e-5

double skew_part_seconds(const skew_part *part, const skew_grid *grid, double t) {
    double nodes = grid->count - sk_nodes_first(grid), b = part->model.b;
    if (part->kind == SKEW_PART_GEGENBAUER || part->kind == SKEW_PART_PION_POLE)
        return 2e-7 * nodes * (double)(part->gegenbauer_count + 1);
    double profile = sk_profile_is_polynomial(b) ? POLYNOMIAL_SECONDS : PROFILE_SECONDS;
    /* A window's usual width in ln r, which grows towards xi = 1. */
    double width = 10 - 2 * log(1 - grid->xi + 1e-6);
    if (part->kind == SKEW_PART_PDF) {
        double pieces =
            (double)part->pdf.count + width / sk_pdf_rows_step(b, part->regge_slope * t);
        return START_SECONDS + nodes * (pieces + 20) * profile;
    }
    sk_powers f = powers_of(part, t, 0);
    double strips = width / sk_powers_step(&f, b), terms = (double)f.count * TERM_SECONDS;
    /* Strips that do not all fit are evaluated again for each x. */
    double again = 3 * strips > SK_STRIPS ? terms + PROFILE_SECONDS : 0;
    return START_SECONDS + nodes * (3 * (terms + PROFILE_SECONDS) + 2 * strips * (profile + again));
}

double skew_grid_xi(const skew_grid *grid) {
    return grid->xi;
}
