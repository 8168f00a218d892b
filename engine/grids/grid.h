#ifndef SK_GRID_H
#define SK_GRID_H

#include "engine/grids/log_grid.h"
#include "engine/grids/mesh.h"

typedef enum { SK_GRID_LOG, SK_GRID_GRADED, SK_GRID_OWN } sk_grid_kind;

/* "Index" counts nodes in ascending order; "column" in the caller's order. Log and graded grids are
 * symmetric, and `half` holds their nodes with x >= 0. */
struct skew_grid {
    sk_grid_kind kind;
    skew_layout layout;
    double xi;
    double x_min;       /* the smallest |x| at xi = 0, and of a grid that starts above xi; else 0 */
    int n;              /* log */
    sk_log_map log_map; /* log */
    int digits;         /* graded */
    sk_mesh mesh;       /* graded */
    int count, half_count;
    bool descending;
    double *x;     /* by index */
    double *given; /* by column, as the caller gave them: x may have mended their rounding */
    sk_point *half;
    size_t bytes;
};

static inline bool sk_grid_has_negative_x(const skew_grid *grid) {
    return grid->layout != SKEW_SINGLET;
}

/* Evolution at |x| >= xi reads only larger |x|, so such a grid serves on its own range. */
static inline bool sk_grid_starts_above_xi(const skew_grid *grid) {
    return grid->xi > 0 && grid->x_min > 0;
}

/* A non-singlet that starts above xi may leave out x < 0, which reaches x > 0 at two loops only. */
static inline bool sk_grid_lacks_antiquarks(const skew_grid *grid) {
    return sk_grid_has_negative_x(grid) && grid->x[0] > 0;
}

static inline int sk_grid_column(const skew_grid *grid, int index) {
    return grid->descending ? grid->count - 1 - index : index;
}

/* The index of the node at sign * half[k]. */
static inline int sk_grid_index(const skew_grid *grid, int k, int sign) {
    return sign > 0 ? grid->count - grid->half_count + k : grid->half_count - 1 - k;
}

/* The k of a node at +-half[k]. */
static inline int sk_grid_half_index(const skew_grid *grid, int index) {
    int k = index - (grid->count - grid->half_count);
    return k >= 0 ? k : grid->half_count - 1 - index;
}

/* |x| of a node. */
sk_point sk_grid_point(const skew_grid *grid, int index);

skew_status sk_grid_check_kinematics(double xi, skew_layout layout);
/* Zeroed, apart from these; NULL without memory. */
skew_grid *sk_grid_allocate(double xi, skew_layout layout, int count, int half_count);
skew_grid *sk_grid_copy(const skew_grid *grid);
/* A graded grid with any panels, or any recipe; NULL without memory. */
skew_grid *sk_grid_from_mesh(const sk_mesh *laid_out, skew_layout layout, int digits);
skew_grid *sk_grid_from_recipe(double xi, skew_layout layout, double x_min, int digits,
                               sk_recipe recipe);
/* How many nodes a symmetric grid has that has half_count on [0, 1]. */
int sk_grid_symmetric_count(double xi, skew_layout layout, int half_count);

#endif
