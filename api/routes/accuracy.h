/* How far the results of /v1/evolve can be trusted. */
#ifndef API_ACCURACY_H
#define API_ACCURACY_H

#include "api/routes/outcome.h"

/* Follows the reading of the request, and precedes its costs. */
bool api_accuracy_prepare(api_request *request, api_problem *problem);
void api_accuracy_demand(const api_request *request, api_demand *demand);
/* Evolves the input into the outcome's results, and judges them. */
skew_status api_accuracy_evolve(api_outcome *outcome, api_evolver *evolver);

#endif
