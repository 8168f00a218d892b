/* A part gives H(x) and H(-x) together, so on a symmetric grid half the nodes are visited. */
#ifndef SK_NODES_H
#define SK_NODES_H

#include "engine/grids/grid.h"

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

#endif
