/* K1 for one number of flavors. */
#ifndef SK_TWO_LOOP_MATRIX_H
#define SK_TWO_LOOP_MATRIX_H

#include "engine/plans/plan.h"

/* How many doubles it takes. */
size_t sk_two_loop_matrix_size(const skew_plan *plan);
/* Adds up the plan's parts, so that a product reads each block once. The result lives in `blocks`
 * and `memory`, and borrows from the plan. */
sk_flavor_matrix sk_two_loop_matrix(const skew_plan *plan, int nf, sk_matrix blocks[SK_BLOCKS],
                                    double *memory);

#endif
