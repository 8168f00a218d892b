/* Writes the answer of /v1/evolve. */
#ifndef API_RESULTS_H
#define API_RESULTS_H

#include "api/routes/outcome.h"

/* Whether the engine's arrays are the answer's, so that they can be computed into the writer. */
static inline bool api_results_in_place(const api_request *request) {
    return !request->xf && request->band != API_BAND_ALONE;
}

void api_results_demand(const api_request *request, api_demand *demand);
api_contents api_results_contents(const api_request *request);
void api_results_write(api_writer *writer, api_outcome *outcome);

#endif
