/* How far the interpolation of a log or an own grid may err in each interval: by the sizes of the
 * next two terms of Newton's form, which hardly ever vanish together. Across the interval the error
 * is taken to be a bump of that height. */
#ifndef SK_INTERPOLATION_ERROR_H
#define SK_INTERPOLATION_ERROR_H

#include "engine/grids/node_window.h"

typedef struct {
    int column[SK_NEWTON_MAX];
    double terms[SK_PARTONS][2][SK_NEWTON_MAX];
    double pole[SK_PARTONS]; /* how much a bump of height 1 can move the form factor */
} sk_interval_error;

/* Slot i + 1 is that of interval i, as the first may lie before the first node. */
static inline size_t sk_interval_error_count(const skew_grid *grid) {
    return grid->kind == SK_GRID_GRADED ? 0 : (size_t)grid->count + 1;
}

/* Fills zeroed errors. `parity` is that of each parton. */
void sk_interval_errors_fill(const skew_grid *grid, const int *parity, sk_interval_error *errors);
/* Fills the terms of one, for a window whose probe lies at about x. */
void sk_interval_error_fill(const skew_grid *grid, const int *parity, const sk_node_window *window,
                            double x, sk_interval_error *error);

/* The height of a bump, for values by the caller's columns. */
static inline double sk_interval_error_height(const sk_interval_error *error, sk_parton parton,
                                              const double *values) {
    double first = 0, second = 0;
#pragma GCC unroll 8
    for (int k = 0; k < SK_NEWTON_MAX; k++) {
        first += error->terms[parton][0][k] * values[error->column[k]];
        second += error->terms[parton][1][k] * values[error->column[k]];
    }
    return fabs(first) + fabs(second);
}

typedef struct {
    int slot;
    double shape[SK_PARTONS]; /* about 1 in size at most, in the error measure; 0 at a node */
} sk_bump;

/* The bumps change sign at xi, so that they do not cancel in the form factor. */
sk_bump sk_bump_at(const skew_grid *grid, double x);

#endif
