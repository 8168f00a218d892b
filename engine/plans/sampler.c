/* The output at x is the input there plus the change. Only the change passes through the mesh, so
 * that no distance gives the input back. */
#include "engine/plans/sampler.h"

#include <stdlib.h>

static int parton_count(const skew_plan *plan) {
    return sk_has_gluon(plan->grid->layout) ? SK_PARTONS : 1;
}

static bool create_maps(const skew_plan *plan, sk_sparse *maps, size_t rows, int width) {
    for (int parton = 0; parton < parton_count(plan); parton++)
        if (!sk_sparse_create(&maps[parton], rows, width))
            return false;
    return true;
}

static void append(const skew_plan *plan, sk_sparse *maps, const sk_stencil *rows) {
    for (int parton = 0; parton < parton_count(plan); parton++)
        sk_sparse_append(&maps[parton], &rows[parton]);
}

static sk_interpolator interpolator_for(const skew_plan *plan) {
    return (sk_interpolator){plan->grid, plan->channels->parity, plan->finer, {0}};
}

static bool nodes_are_the_grids(const skew_plan *plan) {
    return plan->method == SKEW_SIMPSON || (plan->grid->kind == SK_GRID_GRADED && !plan->finer);
}

bool sk_sampler_map_input(skew_plan *plan) {
    const skew_grid *grid = plan->grid;
    bool same = nodes_are_the_grids(plan);
    int sides = sk_grid_has_negative_x(grid) ? 2 : 1;
    if (!create_maps(plan, plan->load, (size_t)sides * plan->node_count,
                     same ? 1 : sk_interpolator_width(grid)))
        return false;
    sk_interpolator with = interpolator_for(plan);
    for (int side = 0, sign = 1; side < sides; side++, sign = -1) {
        for (size_t j = 0; j < plan->node_count; j++) {
            sk_stencil rows[SK_PARTONS];
            if (same)
                sk_rows_single(sk_grid_column(grid, sk_grid_index(grid, (int)j, sign)), rows);
            else
                sk_interpolator_rows(&with, plan->nodes[j], sign, rows);
            append(plan, plan->load, rows);
        }
    }
    return true;
}

void sk_sampler_node_rows(const skew_plan *plan, sk_interpolator *with, sk_point point,
                          sk_stencil *rows) {
    const skew_grid *grid = plan->grid;
    if (plan->method == SKEW_SPECTRAL) {
        sk_mesh_rows(&plan->mesh, point, false, rows);
        return;
    }
    sk_interpolator_rows(with, point, 1, rows);
    for (int k = 0; k < rows->count; k++)
        rows[SK_QUARK].column[k] = rows[SK_GLUON].column[k] =
            sk_grid_column(grid, rows->column[k]) - sk_grid_index(grid, 0, 1);
}

static void append_change(const skew_plan *plan, skew_sampler *sampler, double x,
                          sk_stencil *rows) {
    for (int k = 0; k < rows->count && x < 0; k++) {
        rows[SK_QUARK].column[k] += (int)plan->node_count;
        rows[SK_GLUON].weight[k] *= plan->channels->parity[SK_GLUON];
    }
    append(plan, sampler->change, rows);
}

static void map_nodes(const skew_plan *plan, skew_sampler *sampler) {
    const skew_grid *grid = plan->grid;
    for (int column = 0; column < grid->count; column++) {
        int index = sk_grid_column(grid, column);
        sk_stencil rows[SK_PARTONS];
        sk_rows_single(column, rows);
        append(plan, sampler->input, rows);
        if (nodes_are_the_grids(plan))
            sk_rows_single(sk_grid_half_index(grid, index), rows);
        else
            sk_mesh_rows(&plan->mesh, sk_grid_point(grid, index), false, rows);
        append_change(plan, sampler, grid->x[index], rows);
    }
}

static void map_points(const skew_plan *plan, const double *x, skew_sampler *sampler) {
    const skew_grid *grid = plan->grid;
    sk_interpolator with = interpolator_for(plan);
    for (size_t i = 0; i < sampler->count; i++) {
        sk_point point = sk_point_at(grid->xi, x[i]);
        sk_stencil rows[SK_PARTONS];
        sk_interpolator_rows(&with, point, x[i] < 0 ? -1 : 1, rows);
        append(plan, sampler->input, rows);
        sk_sampler_node_rows(plan, &with, point, rows);
        append_change(plan, sampler, x[i], rows);
        sk_spot *spot = &sampler->spots[i];
        *spot = (sk_spot){.x = x[i]};
        if (grid->kind != SK_GRID_GRADED)
            spot->bump = sk_bump_at(grid, x[i]);
        if (plan->method == SKEW_SPECTRAL)
            spot->on_mesh = sk_mesh_spot_at(&plan->mesh, point);
    }
}

skew_status sk_sampler_create(const skew_plan *plan, const double *x, size_t count,
                              skew_sampler **out) {
    skew_sampler *sampler = calloc(1, sizeof *sampler);
    if (!sampler)
        return SKEW_ERROR_MEMORY;
    sampler->count = count;
    sampler->fingerprint = plan->fingerprint;
    int width = !x && nodes_are_the_grids(plan) ? 1
                : plan->method == SKEW_SPECTRAL ? plan->mesh.degree + 1
                                                : SK_LOCAL_NODES;
    if (!create_maps(plan, sampler->input, count, x ? sk_interpolator_width(plan->grid) : 1) ||
        !create_maps(plan, sampler->change, count, width) ||
        (x && !(sampler->spots = malloc((count + 1) * sizeof(sk_spot))))) {
        skew_sampler_destroy(sampler);
        return SKEW_ERROR_MEMORY;
    }
    if (x)
        map_points(plan, x, sampler);
    else
        map_nodes(plan, sampler);
    *out = sampler;
    return SKEW_OK;
}

skew_status skew_sampler_create(const skew_plan *plan, const double *x, size_t count,
                                skew_sampler **sampler) {
    enum { MOST_POINTS = 100000000 }; /* a map counts its entries in an int */
    if (!plan || !x || !sampler || count > MOST_POINTS)
        return SKEW_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if (skew_grid_check_output(plan->grid, x[i]) != SKEW_OK)
            return SKEW_ERROR_OUTPUT_X;
    return sk_sampler_create(plan, x, count, sampler);
}

size_t sk_sampler_bytes(const skew_sampler *sampler) {
    size_t bytes = sizeof *sampler + (sampler->spots ? sampler->count * sizeof(sk_spot) : 0);
    for (int parton = 0; parton < SK_PARTONS; parton++)
        bytes += sampler->input[parton].bytes + sampler->change[parton].bytes;
    return bytes;
}

void skew_sampler_destroy(skew_sampler *sampler) {
    if (!sampler)
        return;
    for (int parton = 0; parton < SK_PARTONS; parton++) {
        sk_sparse_destroy(&sampler->input[parton]);
        sk_sparse_destroy(&sampler->change[parton]);
    }
    free(sampler->spots);
    free(sampler);
}
