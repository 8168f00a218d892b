/* skew_evolve_diagnosed and skew_operator_apply_diagnosed, for callers within the engine. */
#ifndef SK_EVOLVE_H
#define SK_EVOLVE_H

#include "engine/evolution/batch.h"

/* The caller sets the batch's plan, sampler, input, results, scales, diagnosis and observer, and
 * zeroes the rest. */
skew_status sk_evolve(sk_batch *batch, const skew_evolution *evolution, const double *q2_to,
                      skew_workspace *workspace);
/* For one scale. */
skew_status sk_operator_apply(sk_batch *batch, const skew_operator *op, skew_workspace *workspace);

#endif
