#include "engine/form_factors/points.h"

#include "engine/grids/grid.h"

#include <stdlib.h>

static double q2_out_of(const sk_reaction *reaction, const skew_points *points, size_t point) {
    return reaction->process->second_photon ? points->q2_out[point] : 0;
}

double sk_point_scale(const sk_reaction *reaction, const skew_points *points, size_t point) {
    return reaction->scale_ratio * (points->q2[point] + q2_out_of(reaction, points, point));
}

skew_status sk_path_to(const sk_reaction *reaction, double scale, sk_path *path) {
    skew_evolution evolution = reaction->evolution;
    evolution.q2_from = reaction->evolve ? evolution.q2_from : scale;
    return sk_paths_find(&evolution, &scale, 1, path);
}

skew_status sk_tau_at(const skew_coupling *coupling, double scale, double *tau) {
    sk_path path = {0};
    skew_status status =
        sk_paths_find(&(skew_evolution){coupling->q2, 3, 1, *coupling}, &scale, 1, &path);
    *tau = path.tau;
    return status;
}

skew_status sk_row_coupling_at(const sk_reaction *reaction, double scale,
                               sk_row_coupling *coupling) {
    *coupling = (sk_row_coupling){1, 0};
    if (!reaction->process->norm)
        return SKEW_OK;
    double alpha_s = 0;
    skew_status status = sk_hard_coupling(reaction, scale, &alpha_s);
    coupling->norm = reaction->process->norm(alpha_s, scale / reaction->scale_ratio);
    return status == SKEW_OK ? sk_tau_at(&reaction->evolution.coupling, scale, &coupling->tau)
                             : status;
}

static skew_status check_settings(const sk_reaction *reaction, const skew_points *points) {
    if (!reaction->process || !points || points->count == 0 || !points->xi || !points->q2 ||
        (unsigned)reaction->order > SKEW_NLO || (unsigned)reaction->layout > SKEW_FLAVORS ||
        !sk_spin_find(reaction->spin) || (reaction->process->second_photon && !points->q2_out) ||
        !(reaction->scale_ratio >= 1e-3 && reaction->scale_ratio <= 1e3))
        return SKEW_ERROR_ARGUMENT;
    if (reaction->spin == SKEW_TRANSVERSITY)
        return SKEW_ERROR_NO_FORM_FACTOR;
    if (reaction->digits < 3 || reaction->digits > 7)
        return SKEW_ERROR_DIGITS;
    sk_path path;
    return sk_path_to(
        reaction, reaction->evolve ? reaction->evolution.q2_from : reaction->evolution.coupling.q2,
        &path);
}

static skew_status check_point(const sk_reaction *reaction, const skew_points *points, size_t i) {
    double xi = fabs(points->xi[i]), scale = sk_point_scale(reaction, points, i);
    if (!(xi > 0 && xi < 1 && points->q2[i] >= 0 && q2_out_of(reaction, points, i) >= 0) ||
        scale == 0)
        return SKEW_ERROR_POINT;
    return scale >= 1e-30 && scale <= 1e30 ? sk_grid_check_kinematics(xi, SKEW_SINGLET)
                                           : SKEW_ERROR_SCALE;
}

skew_status sk_points_check(const sk_reaction *reaction, const skew_points *points, size_t *fault) {
    skew_status status = check_settings(reaction, points);
    if (status != SKEW_OK)
        return status;
    size_t suspect = 0;
    double lowest = INFINITY;
    for (size_t i = 0; i < points->count && status == SKEW_OK; i++) {
        status = check_point(reaction, points, i);
        if (status != SKEW_OK || sk_point_scale(reaction, points, i) < lowest) {
            lowest = sk_point_scale(reaction, points, i);
            suspect = i;
        }
    }
    /* The lowest scale is the first to meet the Landau pole. */
    sk_path path;
    if (status == SKEW_OK)
        status = sk_path_to(reaction, lowest, &path);
    if (status == SKEW_OK && reaction->renormalization_ratio != reaction->scale_ratio)
        status = sk_hard_coupling(reaction, lowest, &path.alpha_to);
    if (status != SKEW_OK && fault)
        *fault = suspect;
    return status;
}

sk_range sk_points_xi_range(const skew_points *points) {
    sk_range range = {1, 0};
    for (size_t i = 0; i < points->count; i++) {
        double xi = fabs(points->xi[i]);
        range.low = xi < range.low ? xi : range.low;
        range.high = xi > range.high ? xi : range.high;
    }
    return range;
}

sk_range sk_points_scale_range(const sk_reaction *reaction, const skew_points *points) {
    sk_range range = {INFINITY, 0};
    for (size_t i = 0; i < points->count; i++) {
        double scale = sk_point_scale(reaction, points, i);
        range.low = scale < range.low ? scale : range.low;
        range.high = scale > range.high ? scale : range.high;
    }
    return range;
}

static int compare(const void *first, const void *second) {
    const sk_row_kinematics *a = first, *b = second;
    const double differences[] = {a->scale - b->scale, a->photons.outgoing - b->photons.outgoing,
                                  a->photons.incoming - b->photons.incoming, a->xi - b->xi};
    for (size_t i = 0; i < sizeof differences / sizeof *differences; i++)
        if (differences[i] != 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

sk_row_kinematics *sk_points_sort(const sk_reaction *reaction, const skew_points *points) {
    sk_row_kinematics *sorted = calloc(points->count, sizeof *sorted);
    if (!sorted)
        return NULL;
    bool timelike = reaction->process->timelike;
    for (size_t i = 0; i < points->count; i++) {
        double in = timelike ? 0 : points->q2[i];
        double out = timelike ? points->q2[i] : q2_out_of(reaction, points, i);
        sorted[i] =
            (sk_row_kinematics){sk_point_scale(reaction, points, i),
                                {in / (in + out), out / (in + out), -log(reaction->scale_ratio)},
                                fabs(points->xi[i]),
                                i};
    }
    qsort(sorted, points->count, sizeof *sorted, compare);
    return sorted;
}
