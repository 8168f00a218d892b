/* Values between a grid's nodes. */
#ifndef SK_INTERPOLATION_H
#define SK_INTERPOLATION_H

#include "engine/grids/node_window.h"

typedef struct {
    const skew_grid *grid;
    const int *parity;     /* of each parton: continues an own grid on [0, 1] to x < 0 */
    bool finer;            /* on a graded grid, adds a guess at the error */
    sk_node_window window; /* zeroed at first; it serves the next point too, if that is near */
} sk_interpolator;

/* The value of each parton at sign * point.x, from the caller's columns. */
void sk_interpolator_rows(sk_interpolator *with, sk_point point, int sign,
                          sk_stencil rows[SK_PARTONS]);
/* The most entries that such a row has. */
int sk_interpolator_width(const skew_grid *grid);

#endif
