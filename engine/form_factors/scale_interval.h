/* Points whose paths differ only in the length of their last stretch, so that their rows can be
 * evolved together. */
#ifndef SK_FORM_FACTORS_SCALE_INTERVAL_H
#define SK_FORM_FACTORS_SCALE_INTERVAL_H

#include "engine/form_factors/adjoint.h"
#include "engine/form_factors/points.h"

typedef struct {
    const sk_reaction *reaction;
    const sk_row_kinematics *points; /* sorted */
    size_t count;
    sk_row_start *starts; /* of each point up to `end` */

    size_t first, end;
    sk_path path;
    bool interpolated;
    /* Its points' distinct photons and scales, unless it is interpolated. */
    size_t distinct, first_points[SK_MOST_STARTS];
} sk_scale_interval;

/* Moves on to the longest interval from `end` on. With more than `affordable` distinct scales it is
 * interpolated. */
skew_status sk_scale_interval_advance(sk_scale_interval *on, size_t affordable);

/* Where a point lies across it, from -1 to 1. */
double sk_scale_interval_position(const sk_scale_interval *on, size_t point);
/* The start at such a position, and if `scale` is not NULL its mu^2. */
skew_status sk_scale_interval_start(const sk_scale_interval *on, double position,
                                    sk_row_start *start, double *scale);

#endif
