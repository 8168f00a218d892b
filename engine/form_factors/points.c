#include "engine/form_factors/points.h"

#include "engine/grids/grid.h"
#include "engine/qcd/coupling.h"

#include <stdlib.h>

static double q2_out_of(const skew_compton *compton, const skew_points *points, size_t point) {
    return compton->process == SKEW_DOUBLE_DVCS ? points->q2_out[point] : 0;
}

double skew_compton_scale(const skew_compton *compton, const skew_points *points, size_t point) {
    return compton->scale_ratio * (points->q2[point] + q2_out_of(compton, points, point));
}

static skew_status check_settings(const skew_compton *compton, const skew_points *points) {
    if (!compton || !points || points->count == 0 || !points->xi || !points->q2 ||
        (unsigned)compton->process > SKEW_DOUBLE_DVCS || (unsigned)compton->order > SKEW_NLO ||
        (unsigned)compton->layout > SKEW_FLAVORS || !sk_spin_find(compton->spin) ||
        (compton->process == SKEW_DOUBLE_DVCS && !points->q2_out) ||
        !(compton->scale_ratio >= 1e-3 && compton->scale_ratio <= 1e3))
        return SKEW_ERROR_ARGUMENT;
    if (compton->spin == SKEW_TRANSVERSITY)
        return SKEW_ERROR_NO_FORM_FACTOR;
    if (compton->digits < 3 || compton->digits > 7)
        return SKEW_ERROR_DIGITS;
    return sk_paths_find(&compton->evolution, NULL, 0, NULL);
}

static skew_status check_point(const skew_compton *compton, const skew_points *points, size_t i) {
    double xi = fabs(points->xi[i]), scale = skew_compton_scale(compton, points, i);
    if (!(xi > 0 && xi < 1 && points->q2[i] >= 0 && q2_out_of(compton, points, i) >= 0) ||
        scale == 0)
        return SKEW_ERROR_POINT;
    return scale >= 1e-30 && scale <= 1e30 ? sk_grid_check_kinematics(xi, SKEW_SINGLET)
                                           : SKEW_ERROR_SCALE;
}

skew_status skew_compton_check(const skew_compton *compton, const skew_points *points,
                               size_t *fault) {
    skew_status status = check_settings(compton, points);
    if (status != SKEW_OK)
        return status;
    size_t suspect = 0;
    double lowest = INFINITY;
    for (size_t i = 0; i < points->count && status == SKEW_OK; i++) {
        status = check_point(compton, points, i);
        if (status != SKEW_OK || skew_compton_scale(compton, points, i) < lowest) {
            lowest = skew_compton_scale(compton, points, i);
            suspect = i;
        }
    }
    /* The lowest scale is the first to meet the Landau pole. */
    sk_path path;
    if (status == SKEW_OK)
        status = sk_paths_find(&compton->evolution, &lowest, 1, &path);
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

static int compare(const void *first, const void *second) {
    const sk_kinematics *a = first, *b = second;
    const double differences[] = {a->scale - b->scale, a->photons.outgoing - b->photons.outgoing,
                                  a->photons.incoming - b->photons.incoming, a->xi - b->xi};
    for (size_t i = 0; i < sizeof differences / sizeof *differences; i++)
        if (differences[i] != 0)
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

sk_kinematics *sk_points_sort(const skew_compton *compton, const skew_points *points) {
    sk_kinematics *sorted = calloc(points->count, sizeof *sorted);
    if (!sorted)
        return NULL;
    bool timelike = compton->process == SKEW_TCS;
    for (size_t i = 0; i < points->count; i++) {
        double in = timelike ? 0 : points->q2[i];
        double out = timelike ? points->q2[i] : q2_out_of(compton, points, i);
        sorted[i] = (sk_kinematics){skew_compton_scale(compton, points, i),
                                    {in / (in + out), out / (in + out), -log(compton->scale_ratio)},
                                    fabs(points->xi[i]),
                                    i};
    }
    qsort(sorted, points->count, sizeof *sorted, compare);
    return sorted;
}
