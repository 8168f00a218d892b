/* What depends only on a call's points and shapes: made once, and kept in the cache. */
#ifndef SK_FORM_FACTORS_PLANS_H
#define SK_FORM_FACTORS_PLANS_H

#include "engine/calls/form_factors/call.h"
#include "engine/form_factors/planner.h"

/* Divides the points into blocks, and adds to the demand what their plans, or the rows, take. */
skew_status sk_plans_prepare(sk_form_factor_call *call);

/* Start from the call and zeros. */
typedef struct {
    const sk_form_factor_call *call;
    sk_cache_entry *kernels_entry;
    /* Of the block that is held. */
    skew_points points;
    size_t count;
    const sk_folded_plan *plans[SK_SHAPE_GROUPS];
    sk_cache_entry *entries[SK_SHAPE_GROUPS];
    sk_folded_plan *uncached[SK_SHAPE_GROUPS];
} sk_plans;

/* These two leave the refusal to sk_plans_refuse. */
skew_status sk_plans_kernels(sk_plans *plans, const sk_form_factor_kernels **kernels);
/* Takes up the block that starts at this point, in place of the last. */
skew_status sk_plans_hold(sk_plans *plans, size_t first);
skew_status sk_plans_refuse(const sk_form_factor_call *call, skew_status status);
void sk_plans_close(sk_plans *plans);

#endif
