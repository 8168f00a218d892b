/* Hands each request to its route. */
#include "api/formats/number.h"
#include "api/formats/table.h"
#include "api/read/read.h"
#include "api/routes/evolve.h"
#include "api/routes/operator.h"

#include <math.h>
#include <stdlib.h>

enum { TABLE_BYTES_PER_CHARACTER = 16, GRID_BYTES_PER_NODE = 40, SMALL_BYTES = 64 << 10 };
#define TABLE_SECONDS_PER_CHARACTER 5e-8

api_service *api_service_create(const api_limits *limits, size_t cache_bytes) {
    api_document_setup();
    api_service *service = calloc(1, sizeof *service);
    if (!service || !(service->cache = api_cache_create(cache_bytes))) {
        free(service);
        return NULL;
    }
    service->limits = *limits;
    service->cache_bytes = cache_bytes;
    return service;
}

void api_service_destroy(api_service *service) {
    if (service)
        api_cache_destroy(service->cache);
    free(service);
}

api_cache_stats api_service_cache_stats(api_service *service) {
    return api_cache_read_stats(service->cache);
}

size_t api_prepare_bytes(const api_service *service, api_route route, const char *body,
                         size_t size) {
    size_t grid = GRID_BYTES_PER_NODE * service->limits.nodes;
    return SMALL_BYTES +
           (route == API_TABLE ? 0 : grid + api_document_bytes(body, size, &service->limits));
}

static api_demand demand_of(const api_job *job) {
    double size = (double)job->size;
    switch (job->route) {
    case API_EVOLVE:
        return api_evolve_demand(&job->request);
    case API_OPERATOR:
        return api_operator_demand(&job->request);
    case API_GRID:
        return (api_demand){0, (API_NUMBER_MAX + 1.0) * (double)skew_grid_size(job->request.grid),
                            0};
    default:
        return (api_demand){TABLE_SECONDS_PER_CHARACTER * size, 0,
                            TABLE_BYTES_PER_CHARACTER * size};
    }
}

static bool check_demand(const api_demand *demand, const api_limits *limits, api_problem *problem) {
    if (demand->answer_bytes > (double)limits->answer_bytes)
        return api_fail(
            problem, 422, "answer_too_large", "",
            "The answer could take %.0f MB, over the limit of %zu MB (--max-answer-mb). "
            "Ask for fewer members, scales or points at once, or a packed \"encoding\".",
            ceil(ldexp(demand->answer_bytes, -20)), limits->answer_bytes >> 20);
    if (demand->seconds > limits->work_seconds)
        return api_fail(
            problem, 422, "work_too_large", "",
            "The work is estimated at %.3g s, over the limit of %.3g s "
            "(--max-work-seconds). Ask for fewer members, scales, steps, nodes or model "
            "terms at once.",
            demand->seconds, limits->work_seconds);
    return true;
}

static bool read_request(api_job *job, api_problem *problem) {
    const api_limits *limits = &job->service->limits;
    api_document document;
    bool read = api_document_parse(job->body, job->size, limits, &document, problem) &&
                api_request_read(job->route, &document, limits, &job->request, problem);
    api_document_free(&document);
    return read;
}

api_job *api_job_prepare(api_service *service, api_route route, const char *body, size_t size,
                         api_problem *problem) {
    api_job *job = malloc(sizeof *job);
    if (!job) {
        api_fail_memory(problem);
        return NULL;
    }
    *job = (api_job){.service = service, .route = route, .body = body, .size = size};
    if (route == API_TABLE || read_request(job, problem)) {
        job->demand = demand_of(job);
        if (check_demand(&job->demand, &service->limits, problem))
            return job;
    }
    api_job_destroy(job);
    return NULL;
}

double api_job_seconds(const api_job *job) {
    return job->demand.seconds;
}

size_t api_job_bytes(const api_job *job) {
    size_t grid = job->request.grid ? GRID_BYTES_PER_NODE * skew_grid_size(job->request.grid) : 0;
    return SMALL_BYTES + grid + job->request.arena.bytes +
           (size_t)(job->demand.answer_bytes + job->demand.other_bytes);
}

static api_answer grid_answer(const skew_grid *grid) {
    api_buffer body = {0};
    api_buffer_text(&body, "{\"x\":");
    api_buffer_numbers(&body, skew_grid_nodes(grid), skew_grid_size(grid), 1);
    api_buffer_text(&body, "}\n");
    return api_answer_buffer(&body, "application/json");
}

api_answer api_job_run(api_job *job, const atomic_bool *abandoned) {
    job->abandoned = abandoned;
    switch (job->route) {
    case API_EVOLVE:
        return api_evolve_answer(job);
    case API_OPERATOR:
        return api_operator_answer(job);
    case API_GRID:
        return grid_answer(job->request.grid);
    default:
        return api_table_answer(job->body, job->size, job->service->limits.nodes);
    }
}

void api_job_destroy(api_job *job) {
    if (job)
        api_request_free(&job->request);
    free(job);
}

api_answer api_serve(api_service *service, api_route route, const char *body, size_t size) {
    api_problem problem;
    api_job *job = api_job_prepare(service, route, body, size, &problem);
    api_answer answer = job ? api_job_run(job, NULL) : api_answer_problem(&problem);
    api_job_destroy(job);
    return answer;
}
