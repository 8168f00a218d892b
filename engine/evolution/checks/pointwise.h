/* Errors against each value itself. Towards |x| = 1 a GPD falls so fast that an error far below its
 * peak can exceed it. */
#ifndef SK_POINTWISE_H
#define SK_POINTWISE_H

#include "engine/evolution/checks/findings.h"
#include "engine/plans/sampler.h"

/* Notes the innermost of a sampler's points at which `out` is below its error. `input` may be NULL;
 * `start` and `change` are on the plan's nodes. */
void sk_check_points(const sk_subject *subject, size_t scale, const skew_sampler *sampler,
                     const double *input, sk_parities start, sk_parities change, const double *out);
/* Notes where `out` depends most on a guess at what lies beyond the grid's last node. */
void sk_check_range(const sk_subject *subject, size_t scale, const skew_sampler *sampler,
                    const double *input, const double *out);

#endif
