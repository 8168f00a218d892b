/* What /v1/evolve computes, on its way from the input to the answer. */
#ifndef API_OUTCOME_H
#define API_OUTCOME_H

#include "api/routes/evolver.h"
#include "api/routes/writer.h"

typedef struct {
    const api_job *job;
    const api_request *request;
    api_arena arena;
    skew_input input;
    skew_result *results;
    double *errors; /* [scales][each component, then the form factor][members] */
} api_outcome;

/* Evolves the input to every scale. The values lie in the store of `writer`, or in the arena if
 * that is NULL. */
skew_status api_outcome_evolve(api_outcome *outcome, api_evolver *evolver, api_writer *writer,
                               skew_result **results);

#endif
