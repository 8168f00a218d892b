/* POST /v1/evolve. */
#ifndef API_ROUTE_EVOLVE_H
#define API_ROUTE_EVOLVE_H

#include "api/routes/job.h"

api_demand api_evolve_demand(const api_request *request);
api_answer api_evolve_answer(const api_job *job);

#endif
