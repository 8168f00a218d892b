/* How far the interpolation of a log or an own grid may err in each interval: by the sizes of the
 * next two terms of Newton's form, which hardly ever vanish together. Across the interval the error
 * is taken to be a bump of that height. */
#ifndef SK_DOUBT_H
#define SK_DOUBT_H

#include "engine/grids/window.h"

typedef struct {
    int column[SK_NEWTON_MAX];
    double terms[SK_PARTONS][2][SK_NEWTON_MAX];
    double pole[SK_PARTONS]; /* how much a bump of height 1 can move the form factor */
} sk_doubt;

/* Doubt i + 1 is that of interval i, as the first may lie before the first node. */
static inline size_t sk_doubt_count(const skew_grid *grid) {
    return grid->kind == SK_GRID_GRADED ? 0 : (size_t)grid->count + 1;
}

/* Fills zeroed doubts. `parity` is that of each parton. */
void sk_doubts_fill(const skew_grid *grid, const int *parity, sk_doubt *doubts);
/* Fills the terms of one, for a window whose probe lies at about x. */
void sk_doubt_fill(const skew_grid *grid, const int *parity, const sk_window *window, double x,
                   sk_doubt *doubt);

/* The height of a bump, for values by the caller's columns. */
static inline double sk_doubt_height(const sk_doubt *doubt, sk_parton parton,
                                     const double *values) {
    double first = 0, second = 0;
#pragma GCC unroll 8
    for (int k = 0; k < SK_NEWTON_MAX; k++) {
        first += doubt->terms[parton][0][k] * values[doubt->column[k]];
        second += doubt->terms[parton][1][k] * values[doubt->column[k]];
    }
    return fabs(first) + fabs(second);
}

typedef struct {
    int doubt;
    double shape[SK_PARTONS]; /* about 1 in size at most, in the error measure; 0 at a node */
} sk_bump;

/* The bumps change sign at xi, so that they do not cancel in the form factor. */
sk_bump sk_bump_at(const skew_grid *grid, double x);

#endif
