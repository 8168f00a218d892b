#include "engine/form_factors/kernels.h"

#include "engine/form_factors/points.h"
#include "engine/plans/plan.h"

#include <stdlib.h>

double skew_compton_lowest_xi(const skew_points *points) {
    return sk_z_mesh_lowest_xi(sk_points_xi_range(points).low);
}

static bool turn_blocks(const sk_matrix blocks[SK_BLOCKS], sk_matrix turned[SK_BLOCKS]) {
    for (int role = 0; role < SK_BLOCKS; role++) {
        size_t count = blocks[role].columns;
        if (!blocks[role].entries)
            continue;
        if (!sk_matrix_create(&turned[role], count, count))
            return false;
        for (size_t row = 0; row < count; row++)
            for (size_t column = 0; column < count; column++)
                *sk_matrix_at(&turned[role], count - 1 - column, count - 1 - row) =
                    *sk_matrix_at(&blocks[role], row, column);
        sk_matrix_seal(&turned[role]);
    }
    return true;
}

/* The singlet's blocks serve every layout, as only the parts that mix have a form factor. */
static skew_status fill_level(const skew_compton_kernels *kernels, sk_row_kernels *level) {
    skew_grid *grid = sk_grid_from_mesh(&level->z_mesh.mesh, SKEW_SINGLET, kernels->digits);
    skew_plan_options options = {.spin = kernels->spin, .order = kernels->order};
    skew_plan *plan = NULL;
    skew_status status = grid ? skew_plan_create_with(grid, &options, &plan) : SKEW_ERROR_MEMORY;
    if (status == SKEW_OK) {
        level->radius = plan->radius;
        level->two_loop_radius = plan->two_loop_radius;
        if (!sk_smoother_create(&level->smoother, &level->z_mesh, kernels->spin) ||
            !turn_blocks(plan->blocks, level->one_loop) ||
            !turn_blocks(plan->two_loop[0], level->two_loop[0]) ||
            !turn_blocks(plan->two_loop[1], level->two_loop[1]))
            status = SKEW_ERROR_MEMORY;
    }
    skew_plan_destroy(plan);
    skew_grid_destroy(grid);
    return status;
}

skew_status skew_compton_kernels_create(const skew_compton *compton, const skew_points *points,
                                        skew_compton_kernels **out) {
    skew_status status = out ? skew_compton_check(compton, points, NULL) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    skew_compton_kernels *kernels = calloc(1, sizeof *kernels);
    if (!kernels)
        return SKEW_ERROR_MEMORY;
    kernels->spin = compton->spin;
    kernels->order = compton->order;
    kernels->digits = compton->digits;
    kernels->lowest_xi = skew_compton_lowest_xi(points);
    for (sk_level level = 0; level < SK_LEVELS && status == SKEW_OK; level++) {
        sk_z_mesh_lay_out(&kernels->levels[level].z_mesh, kernels->lowest_xi, compton->digits,
                          level);
        status = fill_level(kernels, &kernels->levels[level]);
    }
    if (status == SKEW_OK)
        *out = kernels;
    else
        skew_compton_kernels_destroy(kernels);
    return status;
}

skew_status sk_kernels_provide(const skew_compton *compton, const skew_points *points,
                               const skew_compton_kernels **kernels, skew_compton_kernels **own) {
    *own = NULL;
    const skew_compton_kernels *given = *kernels;
    skew_status status = given ? skew_compton_check(compton, points, NULL)
                               : skew_compton_kernels_create(compton, points, own);
    if (!given)
        *kernels = *own;
    else if (status == SKEW_OK && (given->spin != compton->spin || given->order != compton->order ||
                                   given->digits != compton->digits ||
                                   given->lowest_xi > skew_compton_lowest_xi(points)))
        status = SKEW_ERROR_ARGUMENT;
    return status;
}

size_t skew_compton_kernels_bytes(const skew_compton_kernels *kernels) {
    size_t bytes = sizeof *kernels + sk_smoother_bytes(&kernels->levels[SK_MAIN].smoother) +
                   sk_smoother_bytes(&kernels->levels[SK_COARSER].smoother);
    for (const sk_row_kernels *level = kernels->levels; level < kernels->levels + SK_LEVELS;
         level++)
        for (int role = 0; role < SK_BLOCKS; role++)
            bytes += sk_matrix_bytes(&level->one_loop[role]) +
                     sk_matrix_bytes(&level->two_loop[0][role]) +
                     sk_matrix_bytes(&level->two_loop[1][role]);
    return bytes;
}

void skew_compton_kernels_destroy(skew_compton_kernels *kernels) {
    if (!kernels)
        return;
    for (sk_row_kernels *level = kernels->levels; level < kernels->levels + SK_LEVELS; level++) {
        sk_smoother_destroy(&level->smoother);
        for (int role = 0; role < SK_BLOCKS; role++) {
            sk_matrix_destroy(&level->one_loop[role]);
            sk_matrix_destroy(&level->two_loop[0][role]);
            sk_matrix_destroy(&level->two_loop[1][role]);
        }
    }
    free(kernels);
}
