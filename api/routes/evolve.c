/* POST /v1/evolve. */
#include "engine/calls/evolve/evolve.h"
#include "api/read/read.h"
#include "api/routes/convention.h"
#include "api/routes/results.h"

bool api_evolve_prepare(api_job *job, const api_field *root) {
    api_evolution *evolution = job->state = api_read_evolve_request(root, &job->request);
    if (!evolution)
        return false;
    job->demand = evolution->call.demand;
    job->demand.bytes += api_convention_bytes(evolution);
    api_results_demand(evolution, job);
    return true;
}

static bool blame_values(const api_values *given, const char *name, api_problem *problem) {
    for (size_t i = 0; given->values && i < given->members * given->nodes; i++)
        if (!isfinite(given->values[i]))
            return !api_fail(
                problem, 422, "not_finite", sk_field_at("/gpd/%s", name).text,
                "Expected finite numbers, but got %g at node %zu of member %zu, counting from 0.",
                given->values[i], i % given->nodes, i / given->nodes);
    return false;
}

/* Packed input is not searched for NaN until the engine, which reads it anyway, has met one. */
static bool blame_input(const api_gpd *input, api_problem *problem) {
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        if (blame_values(&input->values[c], skew_component_name(input->gpd.layout, c), problem) ||
            blame_values(&input->antiquarks[c], api_antiquark_name(input->gpd.layout, c), problem))
            return true;
    return false;
}

static bool compute(api_evolution *evolution, api_writer *writer, api_problem *problem) {
    sk_evolve_call *call = &evolution->call;
    if (!api_writer_open(writer, evolution->request, api_results_contents(evolution)) ||
        !api_convention_convert(evolution))
        return api_fail_memory(problem);
    size_t count = call->scales * call->component_count * call->members * call->points;
    skew_status status = sk_evolve_run(
        call, api_results_in_place(evolution) ? api_writer_take(writer, count) : NULL);
    api_convention_relocate(evolution, &call->session->warnings);
    return !(status == SKEW_ERROR_NOT_FINITE && blame_input(&evolution->input, problem)) &&
           api_request_succeeds(evolution->request, status, problem);
}

api_answer api_evolve_answer(api_job *job) {
    api_writer writer;
    api_problem problem;
    if (!compute(job->state, &writer, &problem))
        return api_writer_fail(&writer, &problem);
    api_results_write(&writer, job->state);
    return api_writer_finish(&writer);
}
