#include "api/routes/evolve.h"

#include "api/routes/evolver.h"
#include "api/routes/writer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SECONDS_PER_MODEL_TERM_AND_NODE 4e-6

enum { SUMMARY_STRIDE = sizeof(skew_summary) / sizeof(double), TERMS_AT_ONCE = 8 };

typedef struct {
    const api_job *job;
    const api_request *request;
    api_arena arena;
    api_writer writer;
    skew_input input;
    skew_result *results;
    double *errors; /* [scales][each component, then the form factor][members] */
} evolution;

static api_contents contents_of(const api_request *request) {
    double gpds = (double)request->scales * (double)request->members, numbers = 2;
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++)
        numbers += skew_sum_rule_name(request->layout, request->spin, slot) ? 4 : 0;
    numbers += request->estimate_error ? (double)request->component_count + 1 : 0;
    return (api_contents){.packed =
                              gpds * (double)request->component_count * (double)request->points,
                          .listed = gpds * numbers,
                          .printed = (double)request->points,
                          .results = (double)request->scales};
}

api_demand api_evolve_demand(const api_request *request) {
    api_contents contents = contents_of(request);
    double nodes = (double)skew_grid_size(request->grid), members = (double)request->members;
    double summaries = sizeof(skew_summary) * members * (double)request->scales;
    /* Towards xi = 1 a model's integrals are cut into more and more pieces. */
    double pieces = 1 - log(1 - request->xi + 1e-16) / 3;
    api_demand demand = {.seconds = SECONDS_PER_MODEL_TERM_AND_NODE * pieces * nodes *
                                    (double)request->model_terms,
                         .other_bytes = summaries};
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        if (request->gpd[c].members > 0 && !request->gpd[c].batch)
            demand.other_bytes += sizeof(double) * members * nodes;
    api_writer_demand(request->encoding, contents, &demand);
    api_evolver_demand(request, false, request->members, 1, &demand);
    if (request->estimate_error) {
        api_evolver_demand(request, true, request->members, 1, &demand);
        demand.other_bytes += sizeof(double) * (contents.packed + contents.listed) + summaries;
    }
    return demand;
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
static skew_status prepare_input(evolution *work, skew_component c) {
    const api_request *request = work->request;
    const api_component *component = &request->gpd[c];
    size_t nodes = skew_grid_size(request->grid), bytes = nodes * sizeof(double);
    work->input.values[c] = component->values;
    if (!component->models && (!component->values || component->members == request->members))
        return SKEW_OK;
    double *values = api_arena_take(&work->arena, request->members * bytes);
    if (!values)
        return SKEW_ERROR_MEMORY;
    work->input.values[c] =
        component->values ? memcpy(values, component->values, bytes) : memset(values, 0, bytes);
    skew_status status = SKEW_OK;
    for (size_t m = 0; component->models && m < component->model_count && status == SKEW_OK; m++)
        status = add_model(work->job, component->models[m], c, values);
    for (size_t member = 1; member < request->members; member++)
        memcpy(values + member * nodes, values, bytes);
    return status;
}

/* The answer's results live in the writer's store, the rival's in the arena. */
static skew_result *allocate_results(evolution *work, bool rival) {
    const api_request *request = work->request;
    size_t values = request->members * request->points;
    skew_result *results = api_arena_take(&work->arena, request->scales * sizeof *results);
    for (size_t s = 0; results && s < request->scales; s++) {
        results[s] = (skew_result){0};
        if (!(results[s].summaries =
                  api_arena_take(&work->arena, request->members * sizeof(skew_summary))))
            return NULL;
        for (size_t i = 0; i < request->component_count; i++)
            if (!(results[s].values[request->components[i]] =
                      rival ? api_arena_take(&work->arena, values * sizeof(double))
                            : api_writer_take(&work->writer, values)))
                return NULL;
    }
    return results;
}

static skew_status evolve(evolution *work, bool rival, skew_result **results) {
    if (!(*results = allocate_results(work, rival)))
        return SKEW_ERROR_MEMORY;
    api_evolver evolver;
    skew_status status = api_evolver_open(&evolver, work->job, rival);
    if (status == SKEW_OK)
        status = api_evolver_run(&evolver, &work->input, *results);
    api_evolver_close(&evolver);
    return status;
}

static skew_status estimate_errors(evolution *work) {
    const api_request *request = work->request;
    size_t count = request->scales * (request->component_count + 1) * request->members;
    skew_result *rivals;
    double *error = work->errors = api_arena_take(&work->arena, count * sizeof *error);
    skew_status status = error ? evolve(work, true, &rivals) : SKEW_ERROR_MEMORY;
    for (size_t s = 0; s < request->scales && status == SKEW_OK; s++) {
        for (size_t i = 0; i < request->component_count; i++) {
            skew_component c = request->components[i];
            for (size_t at = 0; at < request->members * request->points; at += request->points)
                *error++ = skew_error_measure(request->xi, c, api_request_output_x(request),
                                              request->points, rivals[s].values[c] + at,
                                              work->results[s].values[c] + at);
        }
        const skew_summary *ours = work->results[s].summaries, *theirs = rivals[s].summaries;
        for (size_t m = 0; m < request->members; m++)
            *error++ = hypot(ours[m].cff_re - theirs[m].cff_re, ours[m].cff_im - theirs[m].cff_im);
    }
    return status;
}

static bool is_reported(const api_request *request, skew_component slot) {
    for (size_t i = 0; i < request->component_count; i++)
        if (request->components[i] == slot)
            return true;
    return false;
}

static void write_summaries(api_writer *writer, const api_request *request,
                            const skew_summary *first, const double *cff_errors) {
    api_buffer_text(&writer->json, ",\"sum_rules\":{");
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++) {
        const char *name = skew_sum_rule_name(request->layout, request->spin, slot);
        const skew_sum_rule *rule = &first->sum_rules[slot];
        if (!name || !is_reported(request, slot))
            continue;
        api_write_key(writer, name);
        api_buffer_text(&writer->json, "{");
        api_write_per_member(writer, request, "before", &rule->before, SUMMARY_STRIDE);
        api_write_per_member(writer, request, "after", &rule->after, SUMMARY_STRIDE);
        if (request->spin == SKEW_TRANSVERSITY)
            api_write_per_member(writer, request, "expected", &rule->expected, SUMMARY_STRIDE);
        api_write_per_member(writer, request, "drift", &rule->drift, SUMMARY_STRIDE);
        api_buffer_text(&writer->json, "}");
    }
    api_buffer_text(&writer->json, "}");
    if (api_request_has_cff(request)) {
        api_buffer_text(&writer->json, ",\"cff\":{");
        api_write_per_member(writer, request, "re", &first->cff_re, SUMMARY_STRIDE);
        api_write_per_member(writer, request, "im", &first->cff_im, SUMMARY_STRIDE);
        if (cff_errors)
            api_write_per_member(writer, request, "error_estimate", cff_errors, 1);
        api_buffer_text(&writer->json, "}");
    }
}

static void write_result(evolution *work, size_t s) {
    const api_request *request = work->request;
    const skew_result *result = &work->results[s];
    api_writer *writer = &work->writer;
    size_t count = request->component_count;
    api_write_result_start(writer, s, request->q2_to[s], result->alpha_s);
    api_buffer_text(&writer->json, ",\"gpd\":{");
    for (const skew_component *c = request->components; c < request->components + count; c++)
        api_write_array(writer, skew_component_name(request->layout, *c), result->values[*c],
                        request->batch ? request->members : 0, request->points);
    api_buffer_text(&writer->json, "}");
    const double *errors = work->errors ? work->errors + s * (count + 1) * request->members : NULL;
    write_summaries(writer, request, result->summaries,
                    errors ? errors + count * request->members : NULL);
    if (!errors)
        return;
    api_buffer_text(&writer->json, ",\"error_estimate\":{");
    for (size_t i = 0; i < count; i++)
        api_write_per_member(writer, request,
                             skew_component_name(request->layout, request->components[i]),
                             errors + i * request->members, 1);
    api_buffer_text(&writer->json, "}");
}

static skew_status compute(evolution *work) {
    const api_request *request = work->request;
    skew_status status = api_writer_open(&work->writer, request->encoding, contents_of(request))
                             ? SKEW_OK
                             : SKEW_ERROR_MEMORY;
    for (skew_component c = 0; c < SKEW_COMPONENTS && status == SKEW_OK; c++)
        status = prepare_input(work, c);
    if (status == SKEW_OK)
        status = evolve(work, false, &work->results);
    return status == SKEW_OK && request->estimate_error ? estimate_errors(work) : status;
}

api_answer api_evolve_answer(const api_job *job) {
    const api_request *request = &job->request;
    evolution work = {.job = job, .request = request, .input.members = request->members};
    skew_status status = compute(&work);
    if (status == SKEW_OK) {
        unsigned warnings = 0;
        for (size_t s = 0; s < request->scales; s++)
            warnings |= work.results[s].warnings;
        api_write_start(&work.writer, request, warnings);
        for (size_t s = 0; s < request->scales; s++)
            write_result(&work, s);
    } else {
        api_writer_discard(&work.writer);
    }
    api_arena_free(&work.arena);
    return status == SKEW_OK ? api_writer_finish(&work.writer) : api_job_failure(job, status);
}
