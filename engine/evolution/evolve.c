#include "engine/evolution/batch.h"
#include "engine/evolution/propagator.h"

skew_status skew_evolve_diagnosed(const skew_plan *plan, const skew_evolution *evolution,
                                  const double *q2_to, size_t scales, const skew_input *input,
                                  const skew_sampler *sampler, skew_result *results,
                                  const skew_diagnosis *diagnosis, skew_workspace *workspace) {
    if (!plan || !evolution || !q2_to || !input || !results || !workspace)
        return SKEW_ERROR_ARGUMENT;
    sk_path *paths = sk_workspace_records(workspace, scales, sizeof *paths);
    skew_status status = paths ? sk_paths_find(evolution, q2_to, scales, paths) : SKEW_ERROR_MEMORY;
    sk_batch batch = {.plan = plan,
                      .sampler = sampler,
                      .input = input,
                      .paths = paths,
                      .results = results,
                      .scales = scales,
                      .diagnosis = diagnosis};
    if (status != SKEW_OK || (status = sk_batch_begin(&batch, evolution->steps)) != SKEW_OK)
        return status;

    sk_propagator propagator = {.plan = plan,
                                .evolution = evolution,
                                .shape = &batch.shape,
                                .workspace = workspace,
                                .arrive = sk_batch_arrive,
                                .context = &batch};
    sk_claim claims[SK_BATCH_CLAIMS + 1];
    sk_batch_claim(&batch, sk_propagator_members(&batch.shape), claims);
    claims[SK_BATCH_CLAIMS] =
        (sk_claim){&propagator.memory, sk_propagator_memory(plan->method, &batch.shape)};
    status = sk_workspace_claim(workspace, claims, SK_BATCH_CLAIMS + 1);
    propagator.state = batch.state;
    for (size_t first = 0; first < input->members && status == SKEW_OK;
         first += batch.most_members) {
        if ((status = sk_batch_inspect(&batch, first)) != SKEW_OK)
            break;
        sk_batch_load(&batch);
        status = sk_propagate(&propagator, paths, scales);
    }
    return status == SKEW_OK ? sk_batch_end(&batch) : status;
}

skew_status skew_evolve(const skew_plan *plan, const skew_evolution *evolution, const double *q2_to,
                        size_t scales, const skew_input *input, const skew_sampler *sampler,
                        skew_result *results, skew_workspace *workspace) {
    return skew_evolve_diagnosed(plan, evolution, q2_to, scales, input, sampler, results, NULL,
                                 workspace);
}
