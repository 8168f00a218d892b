/* Runs a request's evolution on the engine, with plans and operators from the cache. */
#ifndef API_EVOLVER_H
#define API_EVOLVER_H

#include "api/routes/job.h"

typedef struct {
    const api_job *job;
    bool rival; /* the plan that estimates the error */
    sk_cache_entry *plan;
    skew_sampler *sampler;
    skew_workspace *workspace;
} api_evolver;

/* Close it whether or not this succeeds. */
skew_status api_evolver_open(api_evolver *evolver, const api_job *job, bool rival);
/* Fills one result for each of the request's scales. */
skew_status api_evolver_run(api_evolver *evolver, const skew_input *input, skew_result *results);
/* The same, with a diagnosis of all those scales. */
skew_status api_evolver_diagnose(api_evolver *evolver, const skew_input *input,
                                 skew_result *results, const skew_diagnosis *diagnosis);
void api_evolver_close(api_evolver *evolver);

/* Adds what it takes to open one and to run it `runs` times on that many members. */
void api_evolver_demand(const api_request *request, bool rival, size_t members, size_t runs,
                        api_demand *demand);

#endif
