/* Request body in, answer body out. Knows nothing of sockets.
 *
 * A request is served in two calls, so that its cost is known before any of it is paid:
 * api_job_prepare reads and checks it, and api_job_run computes and prints. They may run on
 * different threads, and any number of jobs may run at once on one service. */
#ifndef API_API_H
#define API_API_H

#include "api/formats/problem.h"
#include "api/formats/query.h"
#include "engine/support/cache.h"

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { API_NO_BODY, API_JSON_BODY, API_TEXT_BODY } api_body_kind;

/* Each route: its enumerator, the stem of its functions, its path, what is posted to it, and
 * whether it reads a query. The server and the Python extension serve all of them. */
#define API_ROUTES(X)                                                                              \
    X(API_EVOLVE, evolve, "/v1/evolve", API_JSON_BODY, false)                                      \
    X(API_GRID, grid, "/v1/grid", API_JSON_BODY, false)                                            \
    X(API_OPERATOR, operator, "/v1/operator", API_JSON_BODY, false)                                \
    X(API_TABLE, table_route, "/v1/table", API_TEXT_BODY, true)                                    \
    X(API_FORM_FACTORS, form_factors, "/v1/form-factors", API_JSON_BODY, false)                    \
    X(API_GK16_MODELS, gk16_models, "/v1/sources/gk16", API_NO_BODY, true)                         \
    X(API_SOURCES, sources, "/v1/sources", API_NO_BODY, false)                                     \
    X(API_MOMENTS, moments, "/v1/moments", API_JSON_BODY, false)                                   \
    X(API_OBSERVABLES, observables, "/v1/observables", API_JSON_BODY, false)

#define API_ROUTE_ENUMERATOR(id, ...) id,
typedef enum { API_ROUTES(API_ROUTE_ENUMERATOR) API_ROUTE_COUNT } api_route;

/* API_ROUTE_COUNT if there is none at that path. */
api_route api_route_find(const char *path);

/* Each refusal names the flag given here. */
typedef struct {
    size_t nodes;         /* --max-nodes: of a grid */
    size_t output_points; /* --max-output-points: in output_x */
    size_t batch;         /* --max-batch: members */
    size_t scales;        /* --max-scales: in q2_to */
    size_t model_terms;   /* --max-model-terms: in all models of a request */
    size_t json_bytes;    /* --max-json-mb: memory for the parsed request */
    size_t answer_bytes;  /* --max-answer-mb */
    double work_seconds;  /* --max-work-seconds: estimated, on one core */
    size_t points;        /* --max-points: of /v1/form-factors */
    size_t pdf_members;   /* --max-pdf-members: of a PDF set */
    size_t pdf_bytes;     /* --max-pdf-mb: the files of a PDF set that one request reads */
} api_limits;

#define API_LIMITS_DEFAULT                                                                         \
    ((api_limits){.nodes = 8001,                                                                   \
                  .output_points = 100000,                                                         \
                  .batch = 100000,                                                                 \
                  .scales = 1000,                                                                  \
                  .model_terms = 1000,                                                             \
                  .json_bytes = (size_t)384 << 20,                                                 \
                  .answer_bytes = (size_t)512 << 20,                                               \
                  .work_seconds = 30,                                                              \
                  .points = 100000,                                                                \
                  .pdf_members = 5000,                                                             \
                  .pdf_bytes = (size_t)4096 << 20})

typedef struct api_service api_service;
typedef struct api_job api_job;

/* Call before starting threads. NULL without memory. */
api_service *api_service_create(const api_limits *limits, size_t cache_bytes);
/* Where PDF sets are: folders between colons, or NULL for those that the environment names, as at
 * first. Call before starting threads. False without memory. */
bool api_service_set_pdf_path(api_service *service, const char *path);
void api_service_destroy(api_service *service);
sk_cache_stats api_service_cache_stats(api_service *service);

/* The most memory that api_job_prepare takes for this body, beside the body. Constant time. */
size_t api_prepare_bytes(const api_service *service, api_route route, const char *body,
                         size_t size);

/* NULL, with `problem` filled, for a request that cannot be served. The job reads packed arrays
 * in place: `body` is aligned as malloc aligns, and outlives the job. */
api_job *api_job_prepare(api_service *service, api_route route, const char *body, size_t size,
                         api_problem *problem);
/* The same with a query, which outlives the job. */
api_job *api_job_prepare_with(api_service *service, api_route route, api_query query,
                              const char *body, size_t size, api_problem *problem);
/* For a caller in the same process: a binary answer packs every list of numbers, "x" too, and the
 * answer of API_GRID is binary. */
void api_job_pack_all(api_job *job);

/* It uses no more than these, whatever it asks for. */
void api_job_limit_threads(api_job *job, int threads);

/* Estimates: the time on one core, less that for dear plans which are cached, and the most memory
 * held from now until the answer is freed, beside the body and the cache. */
double api_job_seconds(const api_job *job);
size_t api_job_bytes(const api_job *job);

/* Gives up with a 503 soon after another thread sets `*abandoned`, which may be NULL. */
api_answer api_job_run(api_job *job, const atomic_bool *abandoned);
void api_job_destroy(api_job *job);

/* Prepare, run and destroy in one call. */
api_answer api_serve(api_service *service, api_route route, const char *body, size_t size);
api_answer api_serve_with(api_service *service, api_route route, api_query query, const char *body,
                          size_t size);

#endif
