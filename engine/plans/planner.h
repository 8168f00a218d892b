/* Makes plans. */
#ifndef SK_PLANNER_H
#define SK_PLANNER_H

#include "engine/plans/plan.h"

static inline skew_method sk_plan_method(const skew_plan_options *options) {
    return options->rival ? SKEW_SPECTRAL : options->method;
}

/* Whether such a plan can be made. */
skew_status sk_plan_check(const skew_grid *grid, const skew_plan_options *options);
/* Ends with SKEW_ERROR_STOPPED when `watched`, which may be NULL, is told to stop. */
skew_status sk_plan_create(const skew_grid *grid, const skew_plan_options *options,
                           const skew_workspace *watched, skew_plan **plan);

#endif
