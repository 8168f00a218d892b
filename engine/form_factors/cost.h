#ifndef SK_FORM_FACTORS_COST_H
#define SK_FORM_FACTORS_COST_H

#include "engine/form_factors/shapes.h"

/* For checked points. Rows need no shapes. `evaluate_seconds` is for one row of one part. */
skew_compton_cost sk_form_factor_cost(const sk_reaction *reaction, const skew_points *points,
                                      const sk_shape_list *shapes);

#endif
