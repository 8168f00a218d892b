/* A part gives H(x) and H(-x) together, so on a symmetric grid half the nodes are visited. */
#ifndef SK_NODES_H
#define SK_NODES_H

#include "engine/grids/grid.h"
#include "engine/support/work.h"

static inline bool sk_nodes_are_paired(const skew_grid *grid) {
    return grid->kind != SK_GRID_OWN && sk_grid_has_negative_x(grid);
}

/* The index from which to visit them, up to the last. */
static inline int sk_nodes_first(const skew_grid *grid) {
    return sk_nodes_are_paired(grid) ? grid->count - grid->half_count : 0;
}

/* Adds factor H(|x|) and factor H(-|x|) where they belong. False if either is not finite. */
static inline bool sk_nodes_add(const skew_grid *grid, int index, double factor,
                                const double sides[2], double *values) {
    double x = grid->x[index], right = factor * sides[0], left = factor * sides[1];
    values[sk_grid_column(grid, index)] += x < 0 ? left : right;
    if (sk_nodes_are_paired(grid) && x > 0)
        values[sk_grid_column(grid, grid->count - 1 - index)] += left;
    return isfinite(right) && isfinite(left);
}

/* The usual width in ln r of the range of beta for one x, which grows towards xi = 1. */
static inline double sk_window_width(const skew_grid *grid) {
    return 10 - 2 * log(1 - grid->xi + 1e-6);
}

/* Of one quadrature rule, for a function that is or is not a polynomial. */
static inline double sk_rule_seconds(bool polynomial) {
    return sk_work_seconds(SK_WORK_FUNCTION, polynomial ? 2 : 10);
}

/* Of preparing the rules, and of spending so long on each node. */
static inline double sk_sampling_seconds(const skew_grid *grid, double per_node) {
    return sk_work_seconds(SK_WORK_FUNCTION, 2000) +
           (grid->count - sk_nodes_first(grid)) * per_node;
}

#endif
