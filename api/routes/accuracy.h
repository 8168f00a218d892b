/* How far the results of /v1/evolve can be trusted. */
#ifndef API_ACCURACY_H
#define API_ACCURACY_H

#include "api/routes/outcome.h"

void api_accuracy_demand(const api_request *request, api_demand *demand);
/* Follows the evolution, while its evolver is still open. */
skew_status api_accuracy_assess(api_outcome *outcome, api_evolver *evolver);

#endif
