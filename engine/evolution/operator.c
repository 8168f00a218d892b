#include "engine/evolution/evolve.h"
#include "engine/evolution/grid_matrix.h"

#include <stdlib.h>

struct skew_operator {
    uint64_t fingerprint; /* its plan's */
    sk_leg_matrices legs;
    sk_matrix grid_matrix; /* may not exist */
};

skew_status skew_operator_create(const skew_plan *plan, const skew_evolution *evolution,
                                 double q2_to, skew_workspace *workspace, skew_operator **out) {
    if (!plan || !evolution || !workspace || !out)
        return SKEW_ERROR_ARGUMENT;
    skew_operator *op = calloc(1, sizeof *op);
    if (!op)
        return SKEW_ERROR_MEMORY;
    op->fingerprint = plan->fingerprint;
    skew_status status = sk_leg_matrices_create(plan, evolution, q2_to, workspace, &op->legs);
    if (status == SKEW_OK)
        status = sk_grid_matrix_create(plan, &op->legs, workspace, &op->grid_matrix);
    if (status == SKEW_OK)
        *out = op;
    else
        skew_operator_destroy(op);
    return status;
}

skew_status sk_operator_apply(sk_batch *batch, const skew_operator *op, skew_workspace *workspace) {
    if (!batch->plan || !op || !batch->input || !batch->results || !workspace ||
        op->fingerprint != batch->plan->fingerprint)
        return SKEW_ERROR_ARGUMENT;
    bool needs_mesh = batch->sampler || batch->observer || !op->grid_matrix.entries;
    skew_status status = sk_batch_begin(batch, &op->legs.path, op->legs.steps);
    if (status != SKEW_OK)
        return status;
    return needs_mesh ? sk_leg_matrices_apply(&op->legs, batch, workspace)
                      : sk_grid_matrix_apply(&op->grid_matrix, batch, workspace);
}

skew_status skew_operator_apply_diagnosed(const skew_plan *plan, const skew_operator *op,
                                          const skew_input *input, const skew_sampler *sampler,
                                          skew_result *result, const skew_diagnosis *diagnosis,
                                          skew_workspace *workspace) {
    sk_batch batch = {.plan = plan,
                      .sampler = sampler,
                      .input = input,
                      .results = result,
                      .scales = 1,
                      .diagnosis = diagnosis};
    return sk_operator_apply(&batch, op, workspace);
}

skew_status skew_operator_apply(const skew_plan *plan, const skew_operator *op,
                                const skew_input *input, const skew_sampler *sampler,
                                skew_result *result, skew_workspace *workspace) {
    return skew_operator_apply_diagnosed(plan, op, input, sampler, result, NULL, workspace);
}

size_t skew_operator_bytes(const skew_operator *op) {
    return sizeof *op + sk_leg_matrices_bytes(&op->legs) + sk_matrix_bytes(&op->grid_matrix);
}

void skew_operator_destroy(skew_operator *op) {
    if (!op)
        return;
    sk_leg_matrices_destroy(&op->legs);
    sk_matrix_destroy(&op->grid_matrix);
    free(op);
}
