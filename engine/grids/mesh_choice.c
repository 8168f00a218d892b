#include "engine/grids/mesh_choice.h"

void sk_mesh_choose(const skew_grid *grid, bool rival, sk_mesh *mesh) {
    if (grid->kind == SK_GRID_GRADED && !rival) {
        *mesh = grid->mesh;
        return;
    }
    /* Any other grid's sampling costs more digits than these meshes do. */
    int per_side = sk_grid_has_negative_x(grid) ? grid->count / 2 : grid->count;
    int digits = grid->kind == SK_GRID_GRADED ? grid->digits + 1
                 : per_side <= 50             ? 4
                 : per_side <= 120            ? 5
                                              : 6;
    sk_mesh_lay_out(mesh, grid->xi, grid->x_min, sk_recipe_for(digits + rival));
    if (grid->kind != SK_GRID_GRADED)
        sk_mesh_refine(mesh, grid->x, (size_t)grid->count);
}
