/* Makes plans. */
#ifndef SK_PLANNER_H
#define SK_PLANNER_H

#include "engine/plans/plan.h"

skew_status sk_plan_check_method(const skew_grid *grid, skew_method method);

#endif
