/* What /v1/evolve computes, on its way from the input to the answer. */
#ifndef API_OUTCOME_H
#define API_OUTCOME_H

#include "api/routes/evolver.h"
#include "api/routes/writer.h"

typedef struct {
    const api_job *job;
    const api_request *request;
    sk_arena arena;
    skew_input input;
    skew_result *results;
    double *errors; /* [scales][each component, then the form factor][members] */
    bool *rough;    /* [scales][members]: the form factor may be off by over 1%. Or NULL */
    sk_warnings warnings;
} api_outcome;

/* Room for the results at every scale, or NULL. The values lie in the store of `writer`, or in the
 * arena if that is NULL. */
skew_result *api_outcome_results(api_outcome *outcome, api_writer *writer);

#endif
