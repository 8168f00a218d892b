/* Hands each request to its route. */
#include "api/formats/table.h"
#include "api/routes/evolve.h"
#include "api/routes/form_factors/route.h"
#include "api/routes/grid.h"
#include "api/routes/operator.h"
#include "api/routes/sources.h"

#include <math.h>
#include <stdlib.h>

enum { GRID_BYTES_PER_NODE = 40, SMALL_BYTES = 64 << 10 };
#define TABLE_SECONDS_PER_CHARACTER 2e-7
/* For some hundreds of PDF sets, whose descriptions stay in the cache. */
#define SOURCES_SECONDS 0.01
#define SOURCES_ANSWER_BYTES 1e6
#define SOURCES_OTHER_BYTES 8e6

static bool table_prepare(api_job *job, const api_field *root) {
    (void)root;
    job->demand = (api_demand){.seconds = TABLE_SECONDS_PER_CHARACTER * (double)job->size,
                               .other_bytes = API_TABLE_BYTES_PER_CHARACTER * (double)job->size};
    return true;
}

static api_answer table_answer(const api_job *job) {
    return api_table_answer_with(job->body, job->size, job->service->limits.nodes, job->query);
}

static bool sources_prepare(api_job *job, const api_field *root) {
    (void)root;
    job->demand = (api_demand){.seconds = SOURCES_SECONDS,
                               .answer_bytes = SOURCES_ANSWER_BYTES,
                               .other_bytes = SOURCES_OTHER_BYTES};
    return true;
}

static api_answer sources_answer(const api_job *job) {
    return api_sources_answer(job->service->catalogue, job->service->cache);
}

static const struct {
    bool takes_json;
    /* Reads and checks the request, and sets the job's demand. */
    bool (*prepare)(api_job *job, const api_field *root);
    api_answer (*answer)(const api_job *job);
} ROUTES[] = {
    [API_EVOLVE] = {true, api_evolve_prepare, api_evolve_answer},
    [API_GRID] = {true, api_grid_prepare, api_grid_answer},
    [API_OPERATOR] = {true, api_operator_prepare, api_operator_answer},
    [API_TABLE] = {false, table_prepare, table_answer},
    [API_FORM_FACTORS] = {true, api_form_factors_prepare, api_form_factors_answer},
    [API_SOURCES] = {false, sources_prepare, sources_answer},
};

api_service *api_service_create(const api_limits *limits, size_t cache_bytes) {
    api_document_setup();
    api_service *service = calloc(1, sizeof *service);
    if (!service || !(service->cache = sk_cache_create(cache_bytes)) ||
        !api_service_set_pdf_path(service, NULL)) {
        api_service_destroy(service);
        return NULL;
    }
    service->limits = *limits;
    service->cache_bytes = cache_bytes;
    return service;
}

bool api_service_set_pdf_path(api_service *service, const char *path) {
    sk_catalogue *catalogue = sk_catalogue_create(path);
    if (!catalogue)
        return false;
    sk_catalogue_destroy(service->catalogue);
    service->catalogue = catalogue;
    return true;
}

void api_service_destroy(api_service *service) {
    if (!service)
        return;
    sk_cache_destroy(service->cache);
    sk_catalogue_destroy(service->catalogue);
    free(service);
}

sk_cache_stats api_service_cache_stats(api_service *service) {
    return sk_cache_read_stats(service->cache);
}

size_t api_prepare_bytes(const api_service *service, api_route route, const char *body,
                         size_t size) {
    size_t grid = GRID_BYTES_PER_NODE * service->limits.nodes;
    return SMALL_BYTES +
           (ROUTES[route].takes_json ? grid + api_document_bytes(body, size, &service->limits) : 0);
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

static bool prepare(api_job *job, api_problem *problem) {
    const api_limits *limits = &job->service->limits;
    api_document document = {0};
    bool read = !ROUTES[job->route].takes_json ||
                api_document_parse(job->body, job->size, limits, &document, problem);
    const api_field root = {.value = document.root, .problem = problem};
    job->request.document = &document;
    read = read && ROUTES[job->route].prepare(job, &root);
    job->request.document = NULL;
    api_document_free(&document);
    return read && check_demand(&job->demand, limits, problem);
}

api_job *api_job_prepare_with(api_service *service, api_route route, api_query query,
                              const char *body, size_t size, api_problem *problem) {
    api_job *job = malloc(sizeof *job);
    if (!job) {
        api_fail_memory(problem);
        return NULL;
    }
    *job = (api_job){.service = service,
                     .route = route,
                     .query = query,
                     .body = body,
                     .size = size,
                     .request = {.limits = &service->limits,
                                 .catalogue = service->catalogue,
                                 .cache = service->cache,
                                 .members = 1}};
    if (prepare(job, problem))
        return job;
    api_job_destroy(job);
    return NULL;
}

api_job *api_job_prepare(api_service *service, api_route route, const char *body, size_t size,
                         api_problem *problem) {
    return api_job_prepare_with(service, route, (api_query){0}, body, size, problem);
}

void api_job_pack_all(api_job *job) {
    job->request.pack_all = true;
    if (job->route == API_GRID)
        job->request.encoding = API_BINARY;
}

double api_job_seconds(const api_job *job) {
    return job->demand.seconds - job->demand.cached_seconds;
}

size_t api_job_bytes(const api_job *job) {
    size_t grid = job->request.grid ? GRID_BYTES_PER_NODE * skew_grid_size(job->request.grid) : 0;
    return SMALL_BYTES + grid + job->request.arena.bytes +
           (size_t)(job->demand.answer_bytes + job->demand.other_bytes);
}

api_answer api_job_run(api_job *job, const atomic_bool *abandoned) {
    job->abandoned = abandoned;
    return ROUTES[job->route].answer(job);
}

void api_job_destroy(api_job *job) {
    if (job)
        api_request_free(&job->request);
    free(job);
}

api_answer api_serve_with(api_service *service, api_route route, api_query query, const char *body,
                          size_t size) {
    api_problem problem;
    api_job *job = api_job_prepare_with(service, route, query, body, size, &problem);
    api_answer answer = job ? api_job_run(job, NULL) : api_answer_problem(&problem);
    api_job_destroy(job);
    return answer;
}

api_answer api_serve(api_service *service, api_route route, const char *body, size_t size) {
    return api_serve_with(service, route, (api_query){0}, body, size);
}
