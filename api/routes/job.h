/* What the routes share. */
#ifndef API_JOB_H
#define API_JOB_H

#include "api/read/request.h"
#include "engine/support/cache.h"

enum { API_TALLIES = 4096 };

struct api_service {
    api_limits limits;
    sk_cache *cache;
    size_t cache_bytes;
    sk_catalogue *catalogue;
    /* By a hash of the evolution, the work done for want of its operators. The upper half of each
     * holds more of the hash, the lower microseconds. A collision or a race only delays a build. */
    atomic_uint_least64_t tallies[API_TALLIES];
};

/* As doubles, which a request far over the limits cannot overflow. */
typedef struct {
    double seconds, answer_bytes, other_bytes;
    /* The part of `seconds` that the cache spares. It decides how a job is scheduled, but never
     * whether it is served. */
    double cached_seconds;
} api_demand;

struct api_job {
    api_service *service;
    api_route route;
    api_query query;
    const char *body;
    size_t size;
    api_request request;
    void *state; /* the route's own, in the request's arena */
    api_demand demand;
    const atomic_bool *abandoned;
};

/* Lets the engine stop once the job is abandoned. */
void api_job_watch(const api_job *job, skew_workspace *workspace);

/* The problem of a job that the engine could not finish, and its answer. The first returns false.
 */
bool api_job_fail(const api_job *job, skew_status status, api_problem *problem);
api_answer api_job_failure(const api_job *job, skew_status status);

#endif
