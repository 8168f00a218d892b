/* Makes plans. */
#ifndef SK_PLANNER_H
#define SK_PLANNER_H

#include "engine/plans/plan.h"

static inline skew_method sk_plan_method(const skew_plan_options *options) {
    return options->rival ? SKEW_SPECTRAL : options->method;
}

/* Whether such a plan can be made. */
skew_status sk_plan_check(const skew_grid *grid, const skew_plan_options *options);

#endif
