/* Values between a grid's nodes. */
#ifndef SK_INTERPOLATION_H
#define SK_INTERPOLATION_H

#include "engine/grids/grid.h"

typedef struct {
    const skew_grid *grid;
    sk_parton parton;
    int parity; /* continues an own grid on [0, 1] to x < 0 */
    bool rival; /* another reading of the same data, about as far from the usual one as that errs */
} sk_interpolation;

/* The value at sign * point.x, from the caller's columns. */
sk_stencil sk_interpolate(const sk_interpolation *how, sk_point point, int sign);
/* The most entries that such a stencil has. */
int sk_interpolation_width(const sk_interpolation *how);

/* The usual number of nodes in a stencil on a log or an own grid. */
enum { SK_LOCAL_NODES = 6 };

/* A stencil of that many nodes on a log grid. Its columns count the nodes with x >= 0. */
sk_stencil sk_interpolate_log_half(const skew_grid *grid, sk_point point, int nodes);

#endif
