#include "engine/evolution/evolve.h"

#include "engine/evolution/propagator.h"

skew_status sk_evolve(sk_batch *batch, const skew_evolution *evolution, const double *q2_to,
                      skew_workspace *workspace) {
    if (!batch->plan || !evolution || !q2_to || !batch->input || !batch->results || !workspace)
        return SKEW_ERROR_ARGUMENT;
    sk_path *paths = sk_workspace_records(workspace, batch->scales, sizeof *paths);
    skew_status status =
        paths ? sk_paths_find(evolution, q2_to, batch->scales, paths) : SKEW_ERROR_MEMORY;
    if (status != SKEW_OK || (status = sk_batch_begin(batch, paths, evolution->steps)) != SKEW_OK)
        return status;

    sk_propagator propagator = {.plan = batch->plan,
                                .evolution = evolution,
                                .shape = &batch->shape,
                                .workspace = workspace,
                                .arrive = sk_batch_arrive,
                                .context = batch};
    sk_claim claims[SK_BATCH_CLAIMS + 1];
    sk_batch_claim(batch, sk_propagator_members(&batch->shape), claims);
    claims[SK_BATCH_CLAIMS] =
        (sk_claim){&propagator.memory, sk_propagator_memory(batch->plan->method, &batch->shape)};
    status = sk_workspace_claim(workspace, claims, SK_BATCH_CLAIMS + 1);
    propagator.state = batch->state;
    for (size_t first = 0; first < batch->input->members && status == SKEW_OK;
         first += batch->most_members) {
        if ((status = sk_batch_inspect(batch, first)) != SKEW_OK)
            break;
        sk_batch_load(batch);
        status = sk_propagate(&propagator, paths, batch->scales);
    }
    return status == SKEW_OK ? sk_batch_end(batch) : status;
}

skew_status skew_evolve_diagnosed(const skew_plan *plan, const skew_evolution *evolution,
                                  const double *q2_to, size_t scales, const skew_input *input,
                                  const skew_sampler *sampler, skew_result *results,
                                  const skew_diagnosis *diagnosis, skew_workspace *workspace) {
    sk_batch batch = {.plan = plan,
                      .sampler = sampler,
                      .input = input,
                      .results = results,
                      .scales = scales,
                      .diagnosis = diagnosis};
    return sk_evolve(&batch, evolution, q2_to, workspace);
}

skew_status skew_evolve(const skew_plan *plan, const skew_evolution *evolution, const double *q2_to,
                        size_t scales, const skew_input *input, const skew_sampler *sampler,
                        skew_result *results, skew_workspace *workspace) {
    return skew_evolve_diagnosed(plan, evolution, q2_to, scales, input, sampler, results, NULL,
                                 workspace);
}
