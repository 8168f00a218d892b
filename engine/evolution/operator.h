#ifndef SK_OPERATOR_H
#define SK_OPERATOR_H

#include "engine/evolution/batch.h"

struct skew_operator {
    sk_path path;
    int steps;
    uint64_t fingerprint;                   /* its plan's */
    sk_matrix legs[SK_MAX_LEGS][SK_BLOCKS]; /* exp(tau K) - 1 */
    sk_matrix grid_matrix;                  /* may not exist */
};

/* How many members an operator takes at once. */
size_t sk_operator_members(const sk_shape *shape);

/* A grid with fewer nodes than its mesh is served fastest by one small matrix from the input to the
 * output on the grid and the integrals. Builds that from the operator's legs, where it pays. */
skew_status sk_grid_matrix_create(const skew_plan *plan, skew_operator *op,
                                  skew_workspace *workspace);
skew_status sk_grid_matrix_apply(const sk_matrix *grid_matrix, sk_batch *batch,
                                 skew_workspace *workspace);

#endif
