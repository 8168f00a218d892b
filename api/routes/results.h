/* Writes the answer of /v1/evolve. */
#ifndef API_RESULTS_H
#define API_RESULTS_H

#include "api/routes/outcome.h"

api_contents api_results_contents(const api_request *request);
void api_results_write(api_writer *writer, const api_outcome *outcome);

#endif
