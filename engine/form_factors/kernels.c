#include "engine/form_factors/kernels.h"

#include "engine/form_factors/flavor_channels.h"
#include "engine/form_factors/points.h"
#include "engine/plans/plan.h"
#include "engine/plans/planner.h"
#include "engine/support/parallel.h"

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

typedef struct {
    sk_form_factor_kernels *kernels;
    const skew_workspace *watched;
} order;

/* A lone part has the parity of the other spin's singlet. */
static bool create_smoothers(sk_kernels_kind kind, sk_row_kernels *level) {
    return sk_smoother_create(&level->smoothers[0], &level->z_mesh, kind.spin) &&
           (!kind.has_lone ||
            sk_smoother_create(&level->smoothers[1], &level->z_mesh,
                               kind.spin == SKEW_POLARIZED ? SKEW_UNPOLARIZED : SKEW_POLARIZED));
}

/* The singlet's blocks serve every layout, unless lone parts have a form factor too. */
static skew_status fill_level(void *context, size_t index, int worker) {
    (void)worker;
    const order *in = context;
    sk_kernels_kind kind = in->kernels->kind;
    sk_row_kernels *level = &in->kernels->levels[index];
    sk_z_mesh_lay_out(&level->z_mesh, kind.lowest_xi, kind.digits, (sk_level)index);
    skew_grid *grid = sk_grid_from_mesh(&level->z_mesh.mesh,
                                        kind.has_lone ? SKEW_FLAVORS : SKEW_SINGLET, kind.digits);
    skew_plan_options options = {.spin = kind.spin, .order = kind.order};
    skew_plan *plan = NULL;
    skew_status status =
        grid ? sk_plan_create(grid, &options, in->watched, &plan) : SKEW_ERROR_MEMORY;
    if (status == SKEW_OK) {
        level->radius = plan->radius;
        level->two_loop_radius = plan->two_loop_radius;
        if (!create_smoothers(kind, level) || !turn_blocks(plan->blocks, level->one_loop) ||
            !turn_blocks(plan->two_loop[0], level->two_loop[0]) ||
            !turn_blocks(plan->two_loop[1], level->two_loop[1]))
            status = SKEW_ERROR_MEMORY;
    }
    skew_plan_destroy(plan);
    skew_grid_destroy(grid);
    return status;
}

/* Without evolution only their meshes count. */
sk_kernels_kind sk_kernels_kind_for(const sk_reaction *reaction, const skew_points *points) {
    sk_functionals functionals;
    sk_functionals_list(reaction, &functionals);
    return (sk_kernels_kind){reaction->spin, reaction->evolve ? reaction->order : SKEW_LO,
                             reaction->digits, functionals.has_lone,
                             skew_compton_lowest_xi(points)};
}

skew_status sk_kernels_create(sk_kernels_kind kind, int threads, const skew_workspace *watched,
                              sk_form_factor_kernels **out) {
    sk_form_factor_kernels *kernels = calloc(1, sizeof *kernels);
    if (!kernels)
        return SKEW_ERROR_MEMORY;
    kernels->kind = kind;
    skew_status status = sk_parallel(threads, SK_LEVELS, fill_level, &(order){kernels, watched});
    if (status == SKEW_OK)
        *out = kernels;
    else
        skew_compton_kernels_destroy(kernels);
    return status;
}

size_t skew_compton_kernels_bytes(const skew_compton_kernels *kernels) {
    size_t bytes = sizeof *kernels;
    for (const sk_row_kernels *level = kernels->levels; level < kernels->levels + SK_LEVELS;
         level++) {
        bytes += sk_smoother_bytes(&level->smoothers[0]) + sk_smoother_bytes(&level->smoothers[1]);
        for (int role = 0; role < SK_BLOCKS; role++)
            bytes += sk_matrix_bytes(&level->one_loop[role]) +
                     sk_matrix_bytes(&level->two_loop[0][role]) +
                     sk_matrix_bytes(&level->two_loop[1][role]);
    }
    return bytes;
}

void skew_compton_kernels_destroy(skew_compton_kernels *kernels) {
    if (!kernels)
        return;
    for (sk_row_kernels *level = kernels->levels; level < kernels->levels + SK_LEVELS; level++) {
        sk_smoother_destroy(&level->smoothers[0]);
        sk_smoother_destroy(&level->smoothers[1]);
        for (int role = 0; role < SK_BLOCKS; role++) {
            sk_matrix_destroy(&level->one_loop[role]);
            sk_matrix_destroy(&level->two_loop[0][role]);
            sk_matrix_destroy(&level->two_loop[1][role]);
        }
    }
    free(kernels);
}
