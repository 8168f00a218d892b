#include "engine/evolution/warnings.h"

#include "engine/grids/own_stencil.h"
#include "engine/numeric/vector.h"

/* Relative to a GPD's size. Tables rounded to six digits stay below both. */
#define SPIKE_DOWNWARD 1e-4
#define SPIKE_UPWARD 5e-3

/* A spike next to the end of a region shows in two differences only, as -6 and 1. */
static bool is_edge_spike(double beyond, double first, double second, double third) {
    double ratio = second / first;
    return beyond == 0 && ratio < -1.0 / 8 && ratio > -1.0 / 5 && fabs(third) < fabs(second) / 4;
}

/* The height of the tallest spike. Around a spike the differences alternate in sign, and fall off
 * no faster than 6 to 1; at a cusp they keep their sign. */
static double tallest_spike(const skew_plan *plan, sk_parton parton, const double *values,
                            double least, double *scratch) {
    const skew_grid *grid = plan->grid;
    const double *d = sk_sparse_view(&plan->inspector.differences, values, scratch);
    int count = (int)plan->inspector.differences.rows;
    double tallest = 0;
    for (int i = 1; i + 1 < count; i++) {
        double x = grid->x[i + SK_DIFFERENCE_NODES / 2];
        double height = fabs(d[i]) * sk_parton_weight(parton, grid->xi, x);
        if (height * 20 <= least)
            continue;
        if (d[i - 1] / d[i] < -1.0 / 8 && d[i + 1] / d[i] < -1.0 / 8 && height > tallest)
            tallest = height;
        if (is_edge_spike(i > 1 ? d[i - 2] : 0, d[i - 1], d[i], d[i + 1]) ||
            is_edge_spike(i + 2 < count ? d[i + 2] : 0, d[i + 1], d[i], d[i - 1]))
            tallest = fmax(tallest, 20 * height);
    }
    return tallest;
}

static bool breaks_parity(const skew_plan *plan, sk_parton parton, const double *values,
                          double size, double *scratch) {
    const skew_grid *grid = plan->grid;
    const sk_inspector *inspector = &plan->inspector;
    int parity = plan->channels->parity[parton], origin = sk_grid_column(grid, 0);
    if (grid->layout == SKEW_SINGLET)
        return parity < 0 && grid->x[0] == 0 &&
               inspector->measure[parton][origin] * fabs(values[origin]) > SK_ZERO_TOLERANCE * size;
    if (parton == SK_QUARK)
        return false;
    size_t count = (size_t)grid->count;
    sk_vector_add(scratch, values, -parity, sk_sparse_view(&inspector->mirror, values, scratch),
                  count);
    return sk_vector_peak(inspector->measure[parton], scratch, count) >
           inspector->symmetry_tolerance * size;
}

double sk_inspect_input(const skew_plan *plan, sk_parton parton, const double *values,
                        bool downward, double *scratch, sk_findings *findings) {
    const skew_grid *grid = plan->grid;
    double size = sk_vector_peak(plan->inspector.measure[parton], values, (size_t)grid->count);
    unsigned warnings = plan->inspector.grid_warnings;
    const int ends[] = {0, grid->count - 1};
    for (int i = 0; i < 2; i++)
        if (fabs(grid->x[ends[i]]) == 1 &&
            fabs(values[sk_grid_column(grid, ends[i])]) > SK_ZERO_TOLERANCE * size)
            warnings |= SKEW_WARNING_ENDPOINT_NOT_ZERO;
    if (breaks_parity(plan, parton, values, size, scratch))
        warnings |= SKEW_WARNING_SYMMETRY_VIOLATED;
    findings->upward |= warnings;
    findings->downward |= warnings;

    /* Upward a spike matters only where the mesh is too coarse to see it. */
    if (downward || plan->node_count < (size_t)grid->count) {
        double spike = tallest_spike(plan, parton, values, SPIKE_DOWNWARD * size, scratch);
        if (spike > SPIKE_DOWNWARD * size)
            findings->downward |= SKEW_WARNING_NOISE_AMPLIFIED;
        if (spike > SPIKE_UPWARD * size && plan->node_count < (size_t)grid->count)
            findings->upward |= SKEW_WARNING_UNRESOLVED;
    }
    return size;
}

SK_VECTORISED bool sk_inspect_resolved(const skew_plan *plan, sk_parton parton,
                                       const double *vector, double size) {
    const sk_inspector *inspector = &plan->inspector;
    bool resolved = true;
    for (int t = 0; t < inspector->tail_count; t++) {
        const double *weight = inspector->tails[t].weight[parton];
        const double *values = vector + inspector->tails[t].first;
        double lanes[4] = {0};
#pragma GCC unroll 16
        for (int k = 0; k < SK_STENCIL_MAX; k++)
            lanes[k % 4] += weight[k] * values[k];
        resolved &=
            fabs(lanes[0] + lanes[2] + (lanes[1] + lanes[3])) <= inspector->tail_tolerance * size;
    }
    return resolved;
}

/* How much the classical Runge-Kutta steps of a leg multiply K's stiffest mode. */
static double stiffest_growth(const skew_plan *plan, const sk_leg *leg, int steps) {
    double z = -fabs(leg->tau) * plan->radius / steps;
    return pow(1 + z * (1 + z / 2 * (1 + z / 3 * (1 + z / 4))), steps);
}

unsigned sk_inspect_path(const skew_plan *plan, const sk_path *path, int steps) {
    unsigned warnings = 0;
    if (fmax(path->alpha_from, path->alpha_to) > 1)
        warnings |= SKEW_WARNING_LARGE_COUPLING;
    if (path->tau < -0.15)
        warnings |= SKEW_WARNING_NOISE_AMPLIFIED;
    for (int l = 0; l < path->leg_count && plan->method == SKEW_SIMPSON; l++)
        if (stiffest_growth(plan, &path->legs[l], steps) > 50)
            warnings |= SKEW_WARNING_TOO_FEW_STEPS;
    return warnings;
}
