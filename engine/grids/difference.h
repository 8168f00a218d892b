/* High differences of the values on a log or an own grid, in which a spike shows. */
#ifndef SK_DIFFERENCE_H
#define SK_DIFFERENCE_H

#include "engine/grids/grid.h"

enum { SK_DIFFERENCE_NODES = 7 };

/* The highest difference of the nodes from `index` on, scaled so that its largest coefficient is
 * 1 in size and its first is positive. Empty where they straddle a point at which a GPD, or the log
 * grid's spacing, is not smooth. */
void sk_difference(const skew_grid *grid, int index, sk_stencil *stencil);

#endif
