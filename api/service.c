/* Hands each request to its route. */
#include "api/routes/job.h"

#include <stdlib.h>
#include <string.h>

enum { GRID_BYTES_PER_NODE = 40, SMALL_BYTES = 64 << 10, SORTING_BYTES_PER_POINT = 900 };

#define ROUTE_ROW(id, name, path, body, query)                                                     \
    {path, body, api_##name##_prepare, api_##name##_answer},

static const struct {
    const char *path;
    api_body_kind body;
    bool (*prepare)(api_job *job, const api_field *root);
    api_answer (*answer)(api_job *job);
} ROUTES[] = {API_ROUTES(ROUTE_ROW)};

api_route api_route_find(const char *path) {
    api_route route = 0;
    while (route < API_ROUTE_COUNT && strcmp(path, ROUTES[route].path) != 0)
        route++;
    return route;
}

api_service *api_service_create(const api_limits *limits, size_t cache_bytes) {
    api_document_setup();
    api_service *service = malloc(sizeof *service);
    if (service)
        *service = (api_service){
            *limits,
            sk_store_create(cache_bytes, (sk_set_limits){limits->pdf_members, limits->pdf_bytes})};
    if (service && service->store)
        return service;
    free(service);
    return NULL;
}

bool api_service_set_pdf_path(api_service *service, const char *path) {
    return sk_store_set_pdf_path(service->store, path);
}

void api_service_destroy(api_service *service) {
    if (service)
        sk_store_destroy(service->store);
    free(service);
}

sk_cache_stats api_service_cache_stats(api_service *service) {
    return sk_cache_read_stats(service->store->cache);
}

size_t api_prepare_bytes(const api_service *service, api_route route, const char *body,
                         size_t size) {
    size_t grid = GRID_BYTES_PER_NODE * service->limits.nodes;
    /* Observables are sorted into bins as they are checked. An integral over t makes several bins
     * of the few bytes that its point takes. */
    size_t points = size < service->limits.points ? size : service->limits.points;
    size_t sorting = route == API_OBSERVABLES ? SORTING_BYTES_PER_POINT * points : 0;
    return SMALL_BYTES + sorting +
           (ROUTES[route].body == API_JSON_BODY
                ? grid + api_document_bytes(body, size, &service->limits)
                : 0);
}

static bool check_demand(const api_job *job, const api_limits *limits, api_problem *problem) {
    if (job->answer_bytes > (double)limits->answer_bytes)
        return api_fail(
            problem, 422, "answer_too_large", "",
            "The answer could take %.0f MB, over the limit of %zu MB (--max-answer-mb). "
            "Ask for fewer members, scales or points at once, or a packed \"encoding\".",
            ceil(ldexp(job->answer_bytes, -20)), limits->answer_bytes >> 20);
    if (job->demand.seconds > limits->work_seconds)
        return api_fail(
            problem, 422, "work_too_large", "",
            "The work is estimated at %.3g s, over the limit of %.3g s "
            "(--max-work-seconds). Ask for fewer members, scales, steps, nodes or model "
            "terms at once.",
            job->demand.seconds, limits->work_seconds);
    return true;
}

static bool prepare(api_job *job, api_problem *problem) {
    const api_limits *limits = &job->service->limits;
    api_document document = {0};
    bool read = ROUTES[job->route].body != API_JSON_BODY ||
                api_document_parse(job->body, job->size, limits, &document, problem);
    const api_field root = {.value = document.root, .problem = problem};
    job->request.document = &document;
    read = read && ROUTES[job->route].prepare(job, &root);
    job->request.document = NULL;
    api_document_free(&document);
    return read && check_demand(job, limits, problem);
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
                     .request = {.limits = &service->limits, .batch.members = 1}};
    sk_session_open(&job->request.session, service->store);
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
}

void api_job_limit_threads(api_job *job, int threads) {
    job->request.session.most_threads = threads;
}

double api_job_seconds(const api_job *job) {
    return job->demand.seconds - job->demand.cached_seconds;
}

size_t api_job_bytes(const api_job *job) {
    return SMALL_BYTES + job->request.session.arena.bytes +
           (size_t)(job->answer_bytes + job->demand.bytes);
}

static bool is_abandoned(const void *flag) {
    return atomic_load_explicit((const atomic_bool *)flag, memory_order_relaxed);
}

api_answer api_job_run(api_job *job, const atomic_bool *abandoned) {
    if (abandoned)
        skew_workspace_watch(&job->request.session.workspace, is_abandoned, abandoned);
    return ROUTES[job->route].answer(job);
}

void api_job_destroy(api_job *job) {
    if (job)
        sk_session_close(&job->request.session);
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
