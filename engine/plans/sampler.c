/* The output at x is the input there plus the change. Only the change passes through the mesh, so
 * that no distance gives the input back. */
#include "engine/plans/sampler.h"

#include <stdlib.h>

static bool map_input(skew_plan *plan, sk_parton parton) {
    sk_interpolation how = sk_plan_interpolation(plan, parton);
    int sides = sk_grid_has_negative_x(plan->grid) ? 2 : 1;
    sk_sparse *map = &plan->load[parton];
    if (!sk_sparse_create(map, (size_t)sides * plan->node_count, sk_interpolation_width(&how)))
        return false;
    for (int side = 0; side < sides; side++) {
        for (size_t j = 0; j < plan->node_count; j++) {
            sk_stencil row = sk_interpolate(&how, plan->nodes[j], side == 0 ? 1 : -1);
            sk_sparse_append(map, &row);
        }
    }
    return true;
}

bool sk_sampler_map_input(skew_plan *plan) {
    return map_input(plan, SK_QUARK) &&
           (!sk_has_gluon(plan->grid->layout) || map_input(plan, SK_GLUON));
}

static sk_stencil change_at(const skew_plan *plan, sk_parton parton, sk_point point, int sign) {
    sk_stencil stencil;
    if (plan->method == SKEW_SPECTRAL) {
        stencil = sk_mesh_stencil(&plan->mesh, parton, point, false);
    } else {
        stencil = sk_interpolate_log_half(plan->grid, point, SK_LOCAL_NODES);
    }
    for (int k = 0; k < stencil.count && sign < 0; k++) {
        if (parton == SK_QUARK)
            stencil.column[k] += (int)plan->node_count;
        else
            stencil.weight[k] *= plan->channels->parity[SK_GLUON];
    }
    return stencil;
}

static bool map_parton(const skew_plan *plan, sk_parton parton, const double *x,
                       skew_sampler *sampler) {
    const skew_grid *grid = plan->grid;
    sk_interpolation how = sk_plan_interpolation(plan, parton);
    int width = sk_interpolation_width(&how);
    if (!sk_sparse_create(&sampler->input[parton], sampler->count, x ? width : 1) ||
        !sk_sparse_create(&sampler->change[parton], sampler->count,
                          plan->method == SKEW_SPECTRAL ? plan->mesh.degree + 1 : width))
        return false;
    for (size_t i = 0; i < sampler->count; i++) {
        int index = x ? 0 : sk_grid_column(grid, (int)i);
        int sign = (x ? x[i] : grid->x[index]) < 0 ? -1 : 1;
        sk_point point = x ? sk_point_at(grid->xi, x[i]) : sk_grid_point(grid, index);
        sk_stencil row = x ? sk_interpolate(&how, point, sign) : sk_stencil_single((int)i);
        sk_sparse_append(&sampler->input[parton], &row);
        row = change_at(plan, parton, point, sign);
        sk_sparse_append(&sampler->change[parton], &row);
    }
    return true;
}

skew_status sk_sampler_create(const skew_plan *plan, const double *x, size_t count,
                              skew_sampler **out) {
    skew_sampler *sampler = calloc(1, sizeof *sampler);
    if (!sampler)
        return SKEW_ERROR_MEMORY;
    sampler->count = count;
    sampler->fingerprint = plan->fingerprint;
    if (map_parton(plan, SK_QUARK, x, sampler) &&
        (!sk_has_gluon(plan->grid->layout) || map_parton(plan, SK_GLUON, x, sampler))) {
        *out = sampler;
        return SKEW_OK;
    }
    skew_sampler_destroy(sampler);
    return SKEW_ERROR_MEMORY;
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
    size_t bytes = sizeof *sampler;
    for (int parton = 0; parton < SK_PARTONS; parton++)
        bytes += sampler->input[parton].bytes + sampler->change[parton].bytes;
    return bytes;
}

void skew_sampler_destroy(skew_sampler *sampler) {
    for (int parton = 0; sampler && parton < SK_PARTONS; parton++) {
        sk_sparse_destroy(&sampler->input[parton]);
        sk_sparse_destroy(&sampler->change[parton]);
    }
    free(sampler);
}
