#include "api/routes/evolve.h"

#include "api/read/evolution.h"
#include "api/read/read.h"
#include "api/routes/accuracy.h"
#include "api/routes/convention.h"
#include "api/routes/input.h"
#include "api/routes/results.h"

static api_demand demand_of(const api_request *request) {
    api_demand demand = {.other_bytes = sizeof(skew_summary) * (double)request->members *
                                        (double)request->scales};
    api_input_demand(request, &demand);
    api_results_demand(request, &demand);
    api_evolver_demand(request, false, request->members, 1, &demand);
    api_accuracy_demand(request, &demand);
    return demand;
}

bool api_evolve_prepare(api_job *job, const api_field *root) {
    api_request *request = &job->request;
    if (!api_read_evolve_request(root, request) || !api_accuracy_prepare(request, root->problem) ||
        !api_estimate_cost(root, request))
        return false;
    job->demand = demand_of(request);
    return true;
}

static skew_status evolve(api_outcome *outcome, api_writer *writer) {
    if (!(outcome->results =
              api_outcome_results(outcome, api_results_in_place(outcome->request) ? writer : NULL)))
        return SKEW_ERROR_MEMORY;
    api_evolver evolver;
    skew_status status = api_evolver_open(&evolver, outcome->job, false);
    if (status == SKEW_OK)
        status = api_accuracy_evolve(outcome, &evolver);
    api_evolver_close(&evolver);
    for (size_t s = 0; s < outcome->request->scales && status == SKEW_OK; s++)
        sk_warn_bits(&outcome->warnings, outcome->results[s].warnings);
    return status;
}

static bool compute(api_outcome *outcome, api_writer *writer, api_problem *problem) {
    if (!api_writer_open(writer, outcome->request, api_results_contents(outcome->request)))
        return api_fail_memory(problem);
    if (!api_input_prepare(outcome, problem))
        return false;
    skew_status status = evolve(outcome, writer);
    api_convention_relocate(outcome->request, &outcome->warnings);
    return status == SKEW_OK || api_job_fail(outcome->job, status, problem);
}

api_answer api_evolve_answer(const api_job *job) {
    api_outcome outcome = {.job = job, .request = &job->request};
    api_writer writer;
    api_problem problem;
    bool computed = compute(&outcome, &writer, &problem);
    if (computed)
        api_results_write(&writer, &outcome);
    else
        api_writer_discard(&writer);
    sk_warnings_free(&outcome.warnings);
    sk_arena_free(&outcome.arena);
    return computed ? api_writer_finish(&writer) : api_answer_problem(&problem);
}
