#include "api/routes/input.h"

#include <math.h>
#include <string.h>

#define SECONDS_PER_MODEL_TERM_AND_NODE 4e-6

enum { TERMS_AT_ONCE = 8 };

void api_input_demand(const api_request *request, api_demand *demand) {
    double nodes = (double)skew_grid_size(request->grid), members = (double)request->members;
    /* Towards xi = 1 a model's integrals are cut into more and more pieces. */
    double pieces = 1 - log(1 - request->xi + 1e-16) / 3;
    demand->seconds +=
        SECONDS_PER_MODEL_TERM_AND_NODE * pieces * nodes * (double)request->model_terms;
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        if (request->gpd[c].models ||
            (request->gpd[c].values && request->gpd[c].members < request->members))
            demand->other_bytes += sizeof(double) * members * nodes;
}

/* A few terms at a time, as the engine cannot be stopped while it samples. */
static skew_status add_model(const api_job *job, skew_model model, skew_component c,
                             double *values) {
    skew_status status = SKEW_OK;
    for (size_t left = model.term_count; left > 0 && status == SKEW_OK; left -= model.term_count) {
        if (job->abandoned && atomic_load(job->abandoned))
            return SKEW_ERROR_STOPPED;
        model.term_count = left < TERMS_AT_ONCE ? left : TERMS_AT_ONCE;
        status = skew_model_add(&model, job->request.grid, job->request.spin, c, values);
        model.terms += model.term_count;
    }
    return status;
}

/* Samples a component's models, and repeats a single GPD for each member of a batch. */
static skew_status prepare_component(api_outcome *outcome, skew_component c) {
    const api_request *request = outcome->request;
    const api_component *component = &request->gpd[c];
    size_t nodes = skew_grid_size(request->grid), bytes = nodes * sizeof(double);
    outcome->input.values[c] = component->values;
    if (!component->models && (!component->values || component->members == request->members))
        return SKEW_OK;
    double *values = api_arena_take(&outcome->arena, request->members * bytes);
    if (!values)
        return SKEW_ERROR_MEMORY;
    outcome->input.values[c] = memset(values, 0, bytes);
    skew_status status = SKEW_OK;
    for (size_t m = 0; component->models && m < component->models->count && status == SKEW_OK; m++)
        status = add_model(outcome->job, component->models->parts[m].model, c, values);
    for (size_t member = 1; member < request->members; member++)
        memcpy(values + member * nodes, values, bytes);
    for (size_t i = 0; component->values && i < request->members * nodes; i++)
        values[i] += component->values[i % (component->members * nodes)];
    return status;
}

skew_status api_input_prepare(api_outcome *outcome) {
    skew_status status = SKEW_OK;
    outcome->input.members = outcome->request->members;
    for (skew_component c = 0; c < SKEW_COMPONENTS && status == SKEW_OK; c++)
        status = prepare_component(outcome, c);
    return status;
}
