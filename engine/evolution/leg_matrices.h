/* The change along each leg of a path, as matrices on a plan's nodes. */
#ifndef SK_LEG_MATRICES_H
#define SK_LEG_MATRICES_H

#include "engine/evolution/batch.h"

typedef struct {
    sk_path path;
    int steps;
    sk_matrix legs[SK_MAX_LEGS][SK_BLOCKS];
} sk_leg_matrices;

/* Fills zeroed matrices. Destroy them whatever it returns. */
skew_status sk_leg_matrices_create(const skew_plan *plan, const skew_evolution *evolution,
                                   double q2_to, skew_workspace *workspace, sk_leg_matrices *op);
/* How many members of that shape to take at once. */
size_t sk_leg_matrices_members(const sk_shape *shape);
/* Takes a batch that has begun on their path to its end. */
skew_status sk_leg_matrices_apply(const sk_leg_matrices *op, sk_batch *batch,
                                  skew_workspace *workspace);
size_t sk_leg_matrices_bytes(const sk_leg_matrices *op);
void sk_leg_matrices_destroy(sk_leg_matrices *op);

#endif
