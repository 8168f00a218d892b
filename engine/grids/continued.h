/* A grid is continued by what is known: zero at |x| = 1, and the mirror image of a grid on [0, 1].
 * Indices below 0 and from `count` on stand for those nodes. Interval i starts at node i. */
#ifndef SK_CONTINUED_H
#define SK_CONTINUED_H

#include "engine/grids/grid.h"

typedef struct {
    double x;
    int index; /* of the node whose value it takes */
    double factor;
} sk_continued_node;

static inline bool sk_is_mirrored(const skew_grid *grid) {
    return !sk_grid_has_negative_x(grid) && grid->x_min == 0;
}

static inline int sk_lowest_index(const skew_grid *grid) {
    if (sk_is_mirrored(grid))
        return -(grid->count - 1);
    return sk_grid_has_negative_x(grid) && grid->x[0] > -1 && grid->x[0] < 0 ? -1 : 0;
}

static inline int sk_highest_index(const skew_grid *grid) {
    return grid->x[grid->count - 1] < 1 ? grid->count : grid->count - 1;
}

static inline sk_continued_node sk_continued(const skew_grid *grid, int parity, int index) {
    if (index >= grid->count)
        return (sk_continued_node){1, 0, 0};
    if (index >= 0)
        return (sk_continued_node){grid->x[index], index, 1};
    if (!sk_is_mirrored(grid))
        return (sk_continued_node){-1, 0, 0};
    int image = grid->x[0] == 0 ? -index : -index - 1;
    return (sk_continued_node){-grid->x[image], image, parity};
}

static inline double sk_continued_x(const skew_grid *grid, int index) {
    return sk_continued(grid, 0, index).x;
}

/* The interval that holds x, from -1 to count - 1. Where the grid leaves out x = 0, it is on x's
 * own side of 0. */
static inline int sk_interval_of(const skew_grid *grid, double x) {
    int low = x < grid->x[0] && sk_lowest_index(grid) < 0 ? -1 : 0, high = sk_highest_index(grid);
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        *(grid->x[middle] <= x ? &low : &high) = middle;
    }
    if (grid->x_min > 0 && sk_continued_x(grid, low) * sk_continued_x(grid, high) < 0)
        return x < 0 ? low - 1 : high;
    return low;
}

#endif
