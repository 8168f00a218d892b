/* Writes the answer of /v1/evolve. */
#ifndef API_RESULTS_H
#define API_RESULTS_H

#include "api/read/evolution.h"
#include "api/routes/writer.h"

/* Whether the engine's arrays are the answer's, so that they can be computed into the writer. */
static inline bool api_results_in_place(const api_evolution *evolution) {
    return !evolution->input.xf && evolution->request->batch.band != API_BAND_ALONE;
}

void api_results_demand(const api_evolution *evolution, api_job *job);
api_contents api_results_contents(const api_evolution *evolution);
void api_results_write(api_writer *writer, const api_evolution *evolution);

#endif
