/* The two ways of turning a kernel into a matrix, and an integral into weights. */
#ifndef SK_DISCRETISATION_H
#define SK_DISCRETISATION_H

#include "engine/grids/grid.h"
#include "engine/numeric/matrix.h"
#include "engine/numeric/workspace.h"

/* One block of K to be filled: the kernel acting on functions of this parity. */
typedef struct {
    const sk_kernel *kernel;
    int parity;
    sk_matrix *block;
} sk_channel;

/* Weights on the nodes for integrals over [0, 1]. */
typedef enum {
    SK_QUARK_INTEGRAL, /* of H */
    SK_QUARK_MOMENT,   /* of x H */
    SK_GLUON_INTEGRAL, /* of H */
    SK_DIRECT_POLE,    /* the principal value of H / (xi - x), for a quark */
    SK_CROSSED_POLE,   /* of H / (xi + x), for a quark */
    SK_INTEGRALS
} sk_integral;

/* The sign with which the ERBL region's mirrored kernel, E(-x, -y), enters. */
static inline int sk_mirror_sign(const sk_kernel *kernel) {
    return kernel->target == kernel->source ? 1 : -1;
}

/* Both add to zeroed blocks and weights, and return false without memory or if stopped. */
bool sk_spectral_discretise(const sk_mesh *mesh, const sk_channel *channels, int channel_count,
                            double *const weights[SK_INTEGRALS], const skew_workspace *watched);
bool sk_simpson_discretise(const skew_grid *grid, const sk_channel *channels, int channel_count,
                           double *const weights[SK_INTEGRALS], const skew_workspace *watched);

#endif
