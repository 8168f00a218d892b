#include "engine/form_factors/planner.h"

#include "engine/form_factors/fold_plan.h"
#include "engine/numeric/aligned.h"

#include <stdlib.h>

static bool allocate_rows(sk_folded_plan *plan, const sk_shape_list *shapes) {
    if (!(plan->folded = calloc(shapes->count + 1, sizeof *plan->folded)))
        return false;
    plan->folded_count = shapes->count;
    for (size_t i = 0; i < shapes->count; i++) {
        sk_folded *folded = &plan->folded[i];
        folded->shape = shapes->shapes[i];
        folded->width = folded->shape.n == SK_NO_GEGENBAUER ? plan->mesh.stride : 1;
        size_t entries = plan->row_count * 2 * folded->width;
        folded->values = sk_aligned_alloc(entries * sizeof *folded->values);
        folded->misses = sk_aligned_alloc(entries * sizeof *folded->misses);
        if (!folded->values || !folded->misses)
            return false;
        plan->bytes += sizeof *folded + entries * (sizeof *folded->values + sizeof *folded->misses);
    }
    return true;
}

static bool allocate(sk_folded_plan *plan, const skew_points *points,
                     const sk_row_kinematics *sorted) {
    plan->point_count = points->count;
    plan->xi = calloc(points->count, sizeof *plan->xi);
    plan->row_of = calloc(points->count, sizeof *plan->row_of);
    plan->bytes = sizeof *plan + points->count * (sizeof *plan->xi + sizeof *plan->row_of);
    if (!plan->xi || !plan->row_of)
        return false;
    for (size_t i = 0; i < points->count; i++) {
        plan->xi[i] = fabs(points->xi[i]);
        plan->row_count += i == 0 || !sk_same_row(&sorted[i - 1], &sorted[i]);
        plan->row_of[sorted[i].point] = plan->row_count - 1;
    }
    sk_beta_mesh_lay_out(&plan->mesh, sk_points_xi_range(points), &plan->reaction);
    return true;
}

static skew_status find_couplings(sk_folded_plan *plan, const sk_row_kinematics *sorted) {
    const sk_reaction *reaction = &plan->reaction;
    if (!reaction->process->norm)
        return SKEW_OK;
    if (!(plan->couplings = calloc(plan->point_count, sizeof *plan->couplings)))
        return SKEW_ERROR_MEMORY;
    plan->bytes += plan->point_count * sizeof *plan->couplings;
    skew_status status = SKEW_OK;
    for (const sk_row_kinematics *at = sorted; at < sorted + plan->point_count && status == SKEW_OK;
         at++)
        status = sk_row_coupling_at(reaction, at->scale, &plan->couplings[plan->row_of[at->point]]);
    return status;
}

skew_status sk_folded_plan_create(const sk_reaction *reaction, const skew_points *points,
                                  const sk_shape_list *shapes,
                                  const sk_form_factor_kernels *kernels,
                                  const skew_workspace *watched, sk_folded_plan **out) {
    sk_row_kinematics *sorted = sk_points_sort(reaction, points);
    sk_folded_plan *plan = calloc(1, sizeof *plan);
    if (plan)
        plan->reaction = *reaction;
    skew_status status =
        sorted && plan && allocate(plan, points, sorted) && allocate_rows(plan, shapes)
            ? find_couplings(plan, sorted)
            : SKEW_ERROR_MEMORY;
    if (status == SKEW_OK && shapes->count > 0)
        status = sk_fold_plan(plan, sorted, kernels, watched);
    free(sorted);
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
    free(plan->couplings);
    free(plan->row_of);
    free(plan->xi);
    free(plan);
}
