/* Beyond z = 1 an evolved row has an analytic density. Collocation adds to it multiples of the
 * jumps of derivatives at the panels' edges. Those are nothing to a smooth GPD, but cost two or
 * more digits where one ends within a panel. So the density is projected onto smooth splines. */
#ifndef SK_SMOOTHER_H
#define SK_SMOOTHER_H

#include "engine/form_factors/z_mesh.h"

typedef struct {
    const sk_z_mesh *z_mesh;
    size_t first, count; /* the nodes that it touches */
    size_t jump_count;
    double *roots; /* of each node's weight in the projection */
    double *jumps; /* [jump_count][count], over the roots and orthonormal */
} sk_smoother;

/* False without memory. Destroy it either way. */
bool sk_smoother_create(sk_smoother *smoother, const sk_z_mesh *z_mesh, skew_spin spin);
void sk_smoother_apply(const sk_smoother *smoother, sk_parton parton, double *row);
size_t sk_smoother_bytes(const sk_smoother *smoother);
void sk_smoother_destroy(sk_smoother *smoother);

#endif
