/* What the routes share. */
#ifndef API_JOB_H
#define API_JOB_H

#include "api/read/request.h"

struct api_service {
    api_limits limits;
    sk_store *store;
};

struct api_job {
    api_service *service;
    api_route route;
    api_query query;
    const char *body;
    size_t size;
    api_request request;
    void *state; /* the route's own, in the request's arena */
    /* Beside the answer's body. As doubles, which a request far over the limits cannot overflow. */
    sk_demand demand;
    double answer_bytes;
};

/* Each route has these. The first reads and checks the request, whose `root` has no value unless it
 * is JSON, and sets the job's demand. */
#define API_DECLARE_ROUTE(id, name, path, body, query)                                             \
    bool api_##name##_prepare(api_job *job, const api_field *root);                                \
    api_answer api_##name##_answer(api_job *job);
API_ROUTES(API_DECLARE_ROUTE)

#endif
