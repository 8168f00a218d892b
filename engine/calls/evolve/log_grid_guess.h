/* Values that come without a grid are taken to be on the log grid. Do they look like it? */
#ifndef SK_LOG_GRID_GUESS_H
#define SK_LOG_GRID_GUESS_H

#include <stddef.h>

/* One side of x = 0, from there outward. */
typedef struct {
    const double *x, *values; /* at x = 0 */
    ptrdiff_t direction;      /* 1 or -1 */
    int n;                    /* xi is node n, and 1 is node 2n */
} sk_log_side;

/* The node at which the values are unlike any GPD's on the log grid, or -1. */
int sk_unlike_log_grid(const sk_log_side *side);

#endif
