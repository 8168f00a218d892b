#include "engine/grids/grid.h"

#include <stdlib.h>
#include <string.h>

skew_status sk_grid_check_kinematics(double xi, skew_layout layout) {
    if ((unsigned)layout > SKEW_FLAVORS)
        return SKEW_ERROR_ARGUMENT;
    return xi == 0 || xi == 1 || (xi >= 1e-14 && xi <= 1 - 1e-9) ? SKEW_OK : SKEW_ERROR_XI;
}

/* The arrays follow the struct in one allocation. */
static void point_at_arrays(skew_grid *grid) {
    grid->x = (double *)(grid + 1);
    grid->given = grid->x + grid->count;
    grid->half = (sk_point *)(grid->given + grid->count);
    grid->mesh.nodes = grid->half;
}

skew_grid *sk_grid_allocate(double xi, skew_layout layout, int count, int half_count) {
    size_t bytes = sizeof(skew_grid) + 2 * sizeof(double) * (size_t)count +
                   sizeof(sk_point) * (size_t)half_count;
    skew_grid *grid = calloc(1, bytes);
    if (!grid)
        return NULL;
    grid->xi = xi;
    grid->layout = layout;
    grid->count = count;
    grid->half_count = half_count;
    grid->bytes = bytes;
    point_at_arrays(grid);
    return grid;
}

skew_grid *sk_grid_copy(const skew_grid *grid) {
    skew_grid *copy = malloc(grid->bytes);
    if (copy)
        point_at_arrays(memcpy(copy, grid, grid->bytes));
    return copy;
}

int sk_grid_symmetric_count(double xi, skew_layout layout, int half_count) {
    return layout == SKEW_SINGLET ? half_count : 2 * half_count - (xi > 0 ? 1 : 0);
}

static skew_grid *allocate_symmetric(double xi, skew_layout layout, int half_count) {
    return sk_grid_allocate(xi, layout, sk_grid_symmetric_count(xi, layout, half_count),
                            half_count);
}

static void mirror_half(skew_grid *grid) {
    for (int k = 0; k < grid->half_count; k++) {
        if (sk_grid_has_negative_x(grid))
            grid->x[sk_grid_index(grid, k, -1)] = -grid->half[k].x;
        grid->x[sk_grid_index(grid, k, +1)] = grid->half[k].x;
    }
    memcpy(grid->given, grid->x, sizeof(double) * (size_t)grid->count);
}

skew_status skew_grid_create_log(double xi, skew_layout layout, int n, skew_grid **grid) {
    xi = fabs(xi);
    skew_status status = grid ? sk_grid_check_kinematics(xi, layout) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    if (xi == 0 || xi == 1)
        return SKEW_ERROR_NO_LOG_GRID;
    if (n < 2 || n >= 250000)
        return SKEW_ERROR_GRID_SIZE;
    if (!(*grid = allocate_symmetric(xi, layout, 2 * n + 1)))
        return SKEW_ERROR_MEMORY;
    (*grid)->kind = SK_GRID_LOG;
    (*grid)->n = n;
    (*grid)->log_map = sk_log_map_for(xi);
    sk_log_nodes(xi, n, (*grid)->half);
    mirror_half(*grid);
    return SKEW_OK;
}

skew_grid *sk_grid_from_mesh(const sk_mesh *laid_out, skew_layout layout, int digits) {
    skew_grid *grid = allocate_symmetric(laid_out->xi, layout, laid_out->node_count);
    if (!grid)
        return NULL;
    grid->kind = SK_GRID_GRADED;
    grid->x_min = laid_out->x_min;
    grid->digits = digits;
    grid->mesh = *laid_out;
    sk_mesh_place_nodes(&grid->mesh, grid->half);
    mirror_half(grid);
    return grid;
}

skew_grid *sk_grid_from_recipe(double xi, skew_layout layout, double x_min, int digits,
                               sk_recipe recipe) {
    sk_mesh mesh = {0};
    sk_mesh_lay_out(&mesh, xi, x_min, recipe);
    return sk_grid_from_mesh(&mesh, layout, digits);
}

skew_status skew_grid_create_graded(double xi, skew_layout layout, int digits, double x_min,
                                    skew_grid **grid) {
    xi = fabs(xi);
    skew_status status = grid ? sk_grid_check_kinematics(xi, layout) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    if (digits < 3 || digits > 7)
        return SKEW_ERROR_DIGITS;
    x_min = xi > 0 ? 0 : x_min == 0 ? 1e-7 : x_min;
    if (xi == 0 && !(x_min >= 1e-14 && x_min <= 0.9))
        return SKEW_ERROR_X_MIN;
    *grid = sk_grid_from_recipe(xi, layout, x_min, digits, sk_recipe_for(digits));
    return *grid ? SKEW_OK : SKEW_ERROR_MEMORY;
}

skew_status skew_grid_create_inner(const skew_grid *graded, double power, int highest_n,
                                   skew_grid **grid) {
    if (!graded || !grid || graded->kind != SK_GRID_GRADED || !(power >= 0) || highest_n < 0)
        return SKEW_ERROR_ARGUMENT;
    sk_recipe recipe = sk_recipe_for(graded->digits);
    recipe.demands = (sk_demands){power, highest_n};
    *grid = sk_grid_from_recipe(graded->xi, graded->layout, graded->x_min, graded->digits, recipe);
    return *grid ? SKEW_OK : SKEW_ERROR_MEMORY;
}

sk_point sk_grid_point(const skew_grid *grid, int index) {
    if (grid->kind == SK_GRID_OWN)
        return sk_point_at(grid->xi, grid->x[index]);
    return grid->half[sk_grid_half_index(grid, index)];
}

skew_status skew_grid_check_output(const skew_grid *grid, double x) {
    if (!grid)
        return SKEW_ERROR_ARGUMENT;
    bool inside = fabs(x) <= 1 && fabs(x) >= grid->x_min * (1 - 1e-12);
    return inside && (x >= 0 || grid->x[0] < 0) ? SKEW_OK : SKEW_ERROR_OUTPUT_X;
}

size_t skew_grid_size(const skew_grid *grid) {
    return (size_t)grid->count;
}

bool skew_grid_starts_above_xi(const skew_grid *grid) {
    return sk_grid_starts_above_xi(grid);
}

int skew_grid_digits(const skew_grid *grid) {
    return grid->digits;
}

const double *skew_grid_nodes(const skew_grid *grid) {
    return grid->given;
}

void skew_grid_destroy(skew_grid *grid) {
    free(grid);
}
