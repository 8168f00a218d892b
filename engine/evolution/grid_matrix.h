/* A grid with fewer nodes than its mesh is served fastest by one small matrix from the input to the
 * output on the grid and the integrals. */
#ifndef SK_GRID_MATRIX_H
#define SK_GRID_MATRIX_H

#include "engine/evolution/leg_matrices.h"

/* Builds it from the answers of `op` to unit vectors, where it pays. */
skew_status sk_grid_matrix_create(const skew_plan *plan, const sk_leg_matrices *op,
                                  skew_workspace *workspace, sk_matrix *out);
/* As sk_leg_matrices_apply. */
skew_status sk_grid_matrix_apply(const sk_matrix *grid_matrix, sk_batch *batch,
                                 skew_workspace *workspace);

#endif
