#ifndef SK_OWN_STENCIL_H
#define SK_OWN_STENCIL_H

#include "engine/grids/interpolation.h"

/* The value at x from up to that many nodes: fewer where more would amplify errors. */
sk_stencil sk_own_stencil(const sk_interpolation *how, double x, int nodes);

/* Where +-xi lies, seen from the interval that holds x. */
typedef enum { SK_NO_CUSP, SK_CUSP_AT_END, SK_CUSP_INSIDE } sk_cusp;
sk_cusp sk_own_cusp(const skew_grid *grid, double x);
/* For an x whose interval has the cusp inside: the value from the nodes on its own side. */
sk_stencil sk_own_extrapolation(const sk_interpolation *how, double x);

enum { SK_DIFFERENCE_NODES = 7 };

/* The highest difference of the nodes from `index` on, scaled so that its largest coefficient is
 * 1 in size and its first is positive. Empty where they straddle a point at which a GPD, or the log
 * grid's spacing, is not smooth. For log grids too. */
sk_stencil sk_difference(const skew_grid *grid, int index);

#endif
