#include "engine/models/part.h"

#include "engine/grids/grid.h"
#include "engine/numeric/elementary.h"

const sk_part_kind *sk_kind_of(const skew_part *part) {
    static const sk_part_kind *const KINDS[] = {
        [SKEW_PART_POWERS] = &SK_POWERS_PART,
        [SKEW_PART_PDF] = &SK_PDF_PART,
        [SKEW_PART_GEGENBAUER] = &SK_GEGENBAUER_PART,
        [SKEW_PART_PION_POLE] = &SK_PION_POLE_PART,
    };
    return (unsigned)part->kind < sizeof KINDS / sizeof(void *) ? KINDS[part->kind] : NULL;
}

SK_VECTORISED void sk_part_weights(const sk_part *part, const double *t, size_t count,
                                   double *weights) {
    double factor = part->factor, slope = part->part.t_slope, power = part->pole_power;
    if (slope == 0 && power == 0) {
        for (size_t i = 0; i < count; i++)
            weights[i] = factor;
        return;
    }
    double per_mass2 = power == 0 ? 0 : 1 / part->pole_mass2;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        weights[i] = factor * exp(slope * t[i] - power * sk_log1p(-t[i] * per_mass2));
}

bool sk_parts_alike(const sk_part *a, const sk_part *b) {
    const skew_part *one = &a->part, *other = &b->part;
    return one->kind == other->kind && one->component == other->component &&
           a->origin == b->origin && one->regge_slope == other->regge_slope &&
           one->model.b == other->model.b && one->model.sea == other->model.sea &&
           sk_kind_of(one)->alike(one, other);
}

/* skew_part can gain no field, but a double distribution has no use for `gegenbauer`. */
static const skew_gegenbauer SPIN_MARKS[SKEW_TRANSVERSITY + 1] = {{0, 0}};

void sk_part_bind_spin(skew_part *part, skew_spin spin) {
    part->gegenbauer = &SPIN_MARKS[spin];
}

bool sk_part_has_spin(const skew_part *part, skew_spin spin) {
    for (skew_spin other = 0; other <= SKEW_TRANSVERSITY; other++)
        if (part->gegenbauer == &SPIN_MARKS[other])
            return other == spin;
    return true;
}

int sk_part_mirror(const skew_part *part, skew_layout layout, skew_spin spin) {
    bool mirrored = part->model.sea || part->component == SKEW_GLUON || layout == SKEW_SINGLET;
    return mirrored ? sk_spin_find(spin)->parity[sk_parton_of(part->component)] : 0;
}

skew_status sk_check_convergence(const skew_model *model, int mirror, double xi, double shift) {
    double limit = xi == 0 ? 2 : mirror < 0 ? fmin(2, model->b + 1) : 1;
    for (size_t i = 0; i < model->term_count; i++) {
        if (model->terms[i].a + shift >= limit)
            return SKEW_ERROR_MODEL_DIVERGES;
        if (model->terms[i].a + shift < SK_LOWEST_A)
            return SKEW_ERROR_T;
    }
    return SKEW_OK;
}

skew_status sk_part_check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                          double t) {
    if (!part || !sk_kind_of(part) || !sk_spin_find(spin) ||
        !skew_component_name(layout, part->component))
        return SKEW_ERROR_ARGUMENT;
    if (!sk_part_has_spin(part, spin))
        return SKEW_ERROR_SPIN;
    if (!(t <= 0) || !isfinite(t))
        return SKEW_ERROR_T;
    if (!isfinite(part->t_slope) || !isfinite(part->regge_slope))
        return SKEW_ERROR_MODEL;
    return sk_kind_of(part)->check(part, layout, spin, xi, t);
}

skew_status skew_part_add(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
                          double *values) {
    skew_status status =
        grid ? sk_part_check(part, grid->layout, spin, grid->xi, t) : SKEW_ERROR_ARGUMENT;
    return status == SKEW_OK && values ? sk_kind_of(part)->add(part, grid, spin, t, values)
                                       : status;
}

skew_status skew_model_add(const skew_model *model, const skew_grid *grid, skew_spin spin,
                           skew_component component, double *values) {
    if (!model)
        return SKEW_ERROR_ARGUMENT;
    skew_part part = {.kind = SKEW_PART_POWERS, .component = component, .model = *model};
    return skew_part_add(&part, grid, spin, 0, values);
}

double skew_part_seconds(const skew_part *part, const skew_grid *grid, double t) {
    return sk_kind_of(part) ? sk_kind_of(part)->seconds(part, grid, t) : 0;
}

double skew_grid_xi(const skew_grid *grid) {
    return grid->xi;
}
