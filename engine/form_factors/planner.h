#ifndef SK_FORM_FACTORS_PLANNER_H
#define SK_FORM_FACTORS_PLANNER_H

#include "engine/form_factors/kernels.h"
#include "engine/form_factors/plan.h"

/* For checked points, and kernels that serve them. Release it with skew_compton_plan_destroy. */
skew_status sk_folded_plan_create(const sk_reaction *reaction, const skew_points *points,
                                  const sk_shape_list *shapes,
                                  const sk_form_factor_kernels *kernels,
                                  const skew_workspace *watched, sk_folded_plan **plan);

#endif
