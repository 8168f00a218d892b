#include "api/routes/input.h"

#include "api/routes/convention.h"

#include <math.h>
#include <string.h>

#define SECONDS_PER_ADDED_VALUE 2e-9
/* A PDF set's splines allow no more than four digits. */
#define SOURCE_TOLERANCE 1e-4
#define COARSE_SOURCE_TOLERANCE 1e-3

enum { TERMS_AT_ONCE = 8 };

static const double FORWARD = 0;

/* Whether the engine can read the component where it lies. */
static bool is_ready(const api_request *request, skew_component c) {
    const api_component *component = &request->gpd[c];
    return !request->xf && !component->models && component->members == request->members &&
           !(request->source && api_source_has(request->source, c));
}

static size_t distinct_t(const api_request *request) {
    return request->t_count > 0 ? request->t_count : 1;
}

static double model_seconds(const api_request *request, const api_component *component) {
    double seconds = 0, lowest_t = 0,
           values = (double)(request->members * skew_grid_size(request->grid));
    for (size_t i = 0; request->t && i < distinct_t(request); i++)
        lowest_t = fmin(lowest_t, request->t[i]);
    for (size_t member = 0; member < component->model_sets; member++) {
        for (size_t p = 0; p < api_component_parts(component, member); p++) {
            if (member > 0 && api_component_shares(component, p))
                continue;
            skew_part part = api_component_part(component, member, p);
            double once = skew_part_seconds(&part, request->grid, lowest_t);
            seconds += !api_component_shares(component, p)
                           ? once
                           : once * (part.regge_slope != 0 ? (double)distinct_t(request) : 1) +
                                 SECONDS_PER_ADDED_VALUE * values;
        }
    }
    return seconds;
}

void api_input_demand(const api_request *request, api_demand *demand) {
    double nodes = (double)skew_grid_size(request->grid);
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        if (!api_request_has(request, c) || is_ready(request, c))
            continue;
        demand->other_bytes += sizeof(double) * ((double)request->members + 1) * nodes;
        demand->seconds += model_seconds(request, &request->gpd[c]);
    }
    if (request->source) {
        api_source_cost cost =
            api_source_estimate(request->source, request->grid, request->t ? request->t : &FORWARD,
                                distinct_t(request));
        demand->seconds += cost.seconds;
        demand->other_bytes += cost.bytes;
    }
}

/* A few terms at a time, as the engine cannot be stopped while it samples. */
static skew_status add_part(const api_job *job, skew_part part, double t, double *values) {
    skew_status status = SKEW_OK;
    size_t left = part.model.term_count;
    do {
        if (job->abandoned && atomic_load(job->abandoned))
            return SKEW_ERROR_STOPPED;
        part.model.term_count = left < TERMS_AT_ONCE ? left : TERMS_AT_ONCE;
        status = skew_part_add(&part, job->request.grid, job->request.spin, t, values);
        left -= part.model.term_count;
        part.model.terms = left > 0 ? part.model.terms + TERMS_AT_ONCE : NULL;
    } while (left > 0 && status == SKEW_OK);
    return status;
}

/* Samples once for each t, or just once where t gives a factor only. */
static skew_status add_shared_part(const api_job *job, skew_part part, double *row,
                                   double *values) {
    const api_request *request = &job->request;
    size_t nodes = skew_grid_size(request->grid), per_t = api_request_members_per_t(request);
    double t_slope = part.t_slope;
    part.t_slope = 0;
    skew_status status = SKEW_OK;
    for (size_t member = 0; member < request->members && status == SKEW_OK;
         member++, values += nodes) {
        double t = api_request_t(request, member), factor = exp(t_slope * t);
        if (member == 0 || (member % per_t == 0 && part.regge_slope != 0))
            status = add_part(job, part, t, memset(row, 0, nodes * sizeof *row));
        for (size_t i = 0; i < nodes; i++)
            values[i] += factor * row[i];
    }
    return status;
}

static skew_status add_models(api_outcome *outcome, const api_component *component,
                              double *values) {
    const api_request *request = outcome->request;
    size_t nodes = skew_grid_size(request->grid);
    double *row = component->models ? sk_arena_take(&outcome->arena, nodes * sizeof *row) : values;
    skew_status status = row ? SKEW_OK : SKEW_ERROR_MEMORY;
    for (size_t member = 0; member < component->model_sets; member++) {
        for (size_t p = 0; p < api_component_parts(component, member) && status == SKEW_OK; p++) {
            skew_part part = api_component_part(component, member, p);
            if (!api_component_shares(component, p))
                status = add_part(outcome->job, part, api_request_t(request, member),
                                  values + member * nodes);
            else if (member == 0)
                status = add_shared_part(outcome->job, part, row, values);
        }
    }
    return status;
}

static void add_values(const api_request *request, skew_component c, bool antiquark,
                       double *values) {
    const api_component *component = antiquark ? &request->antiquarks[c] : &request->gpd[c];
    size_t stride = component->members > 1 ? component->nodes : 0;
    for (size_t member = 0; component->values && member < request->members; member++)
        api_convention_add(request, (api_quantity){NULL, c, antiquark},
                           component->values + member * stride + request->skipped,
                           values + member * skew_grid_size(request->grid));
}

/* Comes first, so that a source that is not a batch can be copied to every member. */
static bool add_source(api_outcome *outcome, double *const values[SKEW_COMPONENTS],
                       api_problem *problem) {
    const api_request *request = outcome->request;
    size_t nodes = skew_grid_size(request->grid);
    if (!api_source_sample(request->source, request->grid, request->t ? request->t : &FORWARD,
                           distinct_t(request), values, outcome->job->abandoned, problem))
        return false;
    size_t sampled = distinct_t(request) * api_source_members(request->source);
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t member = sampled; values[c] && member < request->members; member++)
            memcpy(values[c] + member * nodes, values[c], nodes * sizeof(double));
    bool fine = request->grid_kind == API_GRADED_GRID && request->grid_size > 3;
    api_source_warn(request->source, fine ? SOURCE_TOLERANCE : COARSE_SOURCE_TOLERANCE,
                    &outcome->warnings);
    return true;
}

bool api_input_prepare(api_outcome *outcome, api_problem *problem) {
    const api_request *request = outcome->request;
    size_t bytes = request->members * skew_grid_size(request->grid) * sizeof(double);
    double *values[SKEW_COMPONENTS] = {0};
    outcome->input.members = request->members;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        outcome->input.values[c] = request->gpd[c].values;
        if (!api_request_has(request, c) || is_ready(request, c))
            continue;
        if (!(values[c] = sk_arena_take(&outcome->arena, bytes)))
            return api_fail_memory(problem);
        outcome->input.values[c] = memset(values[c], 0, bytes);
    }
    if (request->source && !add_source(outcome, values, problem))
        return false;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        if (!values[c])
            continue;
        add_values(request, c, false, values[c]);
        add_values(request, c, true, values[c]);
        skew_status status = add_models(outcome, &request->gpd[c], values[c]);
        if (status != SKEW_OK)
            return api_job_fail(outcome->job, status, problem);
    }
    return true;
}
