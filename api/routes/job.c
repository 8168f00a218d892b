#include "api/routes/job.h"

#include <math.h>
#include <stdio.h>

static bool is_abandoned(const void *flag) {
    return atomic_load_explicit((const atomic_bool *)flag, memory_order_relaxed);
}

void api_job_watch(const api_job *job, skew_workspace *workspace) {
    if (job->abandoned)
        skew_workspace_watch(workspace, is_abandoned, job->abandoned);
}

static bool blame_values(const api_component *component, const char *name, api_problem *problem) {
    for (size_t i = 0; component->values && i < component->members * component->nodes; i++) {
        if (isfinite(component->values[i]))
            continue;
        char pointer[API_POINTER_MAX];
        snprintf(pointer, sizeof pointer, "/gpd/%s", name);
        api_fail(problem, 422, "not_finite", pointer,
                 "Expected finite numbers, but got %g at node %zu of member %zu, counting from 0.",
                 component->values[i], i % component->nodes, i / component->nodes);
        return true;
    }
    return false;
}

/* Packed input is not searched for NaN until the engine, which reads it anyway, has met one. */
static bool blame_input(const api_request *request, api_problem *problem) {
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        if (blame_values(&request->gpd[c], skew_component_name(request->layout, c), problem) ||
            blame_values(&request->antiquarks[c], api_antiquark_name(request->layout, c), problem))
            return true;
    return false;
}

bool api_job_fail(const api_job *job, skew_status status, api_problem *problem) {
    if (status == SKEW_ERROR_MEMORY)
        return api_fail_memory(problem);
    if (status == SKEW_ERROR_STOPPED)
        return api_fail_abandoned(problem);
    if (status == SKEW_ERROR_NOT_FINITE && blame_input(&job->request, problem))
        return false;
    return api_fail(problem, 422, skew_status_name(status),
                    status == SKEW_ERROR_NOT_FINITE && job->route != API_OPERATOR ? "/gpd"
                                                                                  : "/q2_to",
                    "%s.", skew_status_message(status));
}

api_answer api_job_failure(const api_job *job, skew_status status) {
    api_problem problem;
    api_job_fail(job, status, &problem);
    return api_answer_problem(&problem);
}
