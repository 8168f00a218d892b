#include "engine/grids/mesh_choice.h"

#include "engine/grids/coverage.h"

/* The power of 1 - x that the mesh follows for a grid with many nodes at large x, or a gap. */
#define USUAL_POWER 8.0
#define FINER_STEEPENING 1.3
#define SLIVER_DEPTH 2.0 /* in e-folds of 1 - x */

/* Whether the grid can tell how a GPD falls in the last quarter of the DGLAP region. */
static bool is_fine_at_large_x(const skew_grid *grid) {
    enum { NODES = 14 };
    double from = 1 - (1 - grid->xi) / 4;
    return grid->count > NODES &&
           (grid->x[grid->count - NODES] > from || grid->x[NODES - 1] < -from);
}

void sk_mesh_choose(const skew_grid *grid, bool finer, sk_mesh *mesh) {
    bool graded = grid->kind == SK_GRID_GRADED;
    if (graded && !finer) {
        *mesh = grid->mesh;
        return;
    }
    /* Any other grid's sampling costs more digits than these meshes do. */
    int per_side = sk_grid_has_negative_x(grid) ? grid->count / 2 : grid->count;
    int digits = graded ? grid->digits + 1 : per_side <= 50 ? 4 : per_side <= 120 ? 5 : 6;
    sk_recipe recipe = sk_recipe_for(digits + finer);
    if (graded)
        recipe.demands = grid->mesh.demands;
    else if (is_fine_at_large_x(grid) || sk_stops_short(grid))
        recipe.demands.power = USUAL_POWER;
    recipe.demands.power *= finer ? FINER_STEEPENING : 1;
    /* What the grid's last sliver hides shows only on a mesh that reaches into it. */
    if (graded && grid->xi < 1)
        recipe.reach_one = fmax(recipe.reach_one,
                                grid->mesh.panels[grid->mesh.panel_count - 2].u_to + SLIVER_DEPTH);
    sk_mesh_lay_out(mesh, grid->xi, grid->x_min, recipe);
    if (!graded)
        sk_mesh_refine(mesh, grid->x, (size_t)grid->count);
}
