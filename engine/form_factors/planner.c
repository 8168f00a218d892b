#include "engine/form_factors/fold_plan.h"
#include "engine/models/part.h"

#include <stdlib.h>

static skew_status check_shape(const skew_part *part, skew_layout layout) {
    if ((unsigned)part->kind > SKEW_PART_PION_POLE ||
        !skew_component_name(layout, part->component) ||
        (part->kind == SKEW_PART_GEGENBAUER && !part->gegenbauer))
        return SKEW_ERROR_ARGUMENT;
    for (size_t i = 0; i < sk_shape_count(part); i++) {
        sk_shape_of_part shape = sk_shape_of(part, i);
        if (!(shape.b >= 0 && shape.b <= 20))
            return SKEW_ERROR_MODEL;
        if (part->kind == SKEW_PART_GEGENBAUER &&
            (shape.n < (part->component == SKEW_GLUON) || shape.n > SKEW_GEGENBAUER_MAX))
            return SKEW_ERROR_GEGENBAUER;
    }
    return SKEW_OK;
}

static bool allocate_rows(skew_compton_plan *plan, const skew_part *shapes, size_t count) {
    size_t room = sk_shapes_count(shapes, count).shapes;
    if (!(plan->folded = calloc(room + 1, sizeof *plan->folded)))
        return false;
    plan->folded_count = sk_shapes_list(shapes, count, plan->folded, room);
    for (sk_folded *folded = plan->folded; folded < plan->folded + plan->folded_count; folded++) {
        folded->width = folded->shape.n == SK_NO_GEGENBAUER ? plan->mesh.stride : 1;
        size_t entries = plan->row_count * 2 * folded->width;
        folded->values = aligned_alloc(64, sk_round_up(entries * sizeof *folded->values, 64));
        folded->misses = aligned_alloc(64, sk_round_up(entries * sizeof *folded->misses, 64));
        if (!folded->values || !folded->misses)
            return false;
        plan->bytes += sizeof *folded + entries * (sizeof *folded->values + sizeof *folded->misses);
    }
    return true;
}

static bool allocate(skew_compton_plan *plan, const skew_compton *compton,
                     const skew_points *points, const sk_kinematics *sorted) {
    plan->layout = compton->layout;
    plan->spin = compton->spin;
    plan->point_count = points->count;
    plan->xi = calloc(points->count, sizeof *plan->xi);
    plan->row_of = calloc(points->count, sizeof *plan->row_of);
    plan->bytes = sizeof *plan + points->count * (sizeof *plan->xi + sizeof *plan->row_of);
    for (size_t i = 0; i < points->count && plan->xi; i++) {
        plan->xi[i] = fabs(points->xi[i]);
        plan->row_count += i == 0 || !sk_same_row(&sorted[i - 1], &sorted[i]);
    }
    sk_beta_mesh_lay_out(&plan->mesh, sk_points_xi_range(points), compton->digits);
    return plan->xi && plan->row_of;
}

skew_status skew_compton_plan_create(const skew_compton *compton, const skew_points *points,
                                     const skew_part *shapes, size_t shape_count,
                                     const skew_compton_kernels *kernels, skew_workspace *workspace,
                                     skew_compton_plan **out) {
    skew_status status = compton && shapes && workspace && out ? SKEW_OK : SKEW_ERROR_ARGUMENT;
    for (size_t i = 0; i < shape_count && status == SKEW_OK; i++)
        status = check_shape(&shapes[i], compton->layout);
    skew_compton_kernels *own = NULL;
    if (status == SKEW_OK)
        status = sk_kernels_provide(compton, points, &kernels, &own);
    if (status != SKEW_OK)
        return status;
    sk_kinematics *sorted = sk_points_sort(compton, points);
    skew_compton_plan *plan = calloc(1, sizeof *plan);
    status = sorted && plan && allocate(plan, compton, points, sorted) &&
                     allocate_rows(plan, shapes, shape_count)
                 ? sk_fold_plan(plan, compton, sorted, kernels, workspace)
                 : SKEW_ERROR_MEMORY;
    free(sorted);
    skew_compton_kernels_destroy(own);
    if (status == SKEW_OK)
        *out = plan;
    else
        skew_compton_plan_destroy(plan);
    return status;
}

size_t skew_compton_plan_bytes(const skew_compton_plan *plan) {
    return plan->bytes;
}

void skew_compton_plan_destroy(skew_compton_plan *plan) {
    if (!plan)
        return;
    for (size_t i = 0; i < plan->folded_count; i++) {
        free(plan->folded[i].values);
        free(plan->folded[i].misses);
    }
    free(plan->folded);
    free(plan->row_of);
    free(plan->xi);
    free(plan);
}
