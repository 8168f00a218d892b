/* Values between a grid's nodes. */
#ifndef SK_INTERPOLATION_H
#define SK_INTERPOLATION_H

#include "engine/grid.h"

typedef struct {
    const skew_grid *grid;
    sk_parton parton;
    int parity; /* continues an own grid on [0, 1] to x < 0 */
    bool rough; /* uses less of the data, to show how much the result depends on it */
} sk_interpolation;

/* The value at sign * point.x, from the caller's columns. */
sk_stencil sk_interpolate(const sk_interpolation *how, sk_point point, int sign);
/* The same on a log grid, from its nodes with x >= 0 in ascending order. */
sk_stencil sk_interpolate_log_half(const skew_grid *grid, sk_point point, bool rough);
/* The most entries that such a stencil has. */
int sk_interpolation_width(const skew_grid *grid);

enum { SK_DIFFERENCE_NODES = 7 };

/* The highest difference of the nodes from `index` on, scaled so that its largest coefficient is
 * 1 in size and its first is positive. Empty where they straddle a point at which a GPD, or the log
 * grid's spacing, is not smooth. For log and own grids. */
sk_stencil sk_difference(const skew_grid *grid, int index);

#endif
