/* POST /v1/evolve. */
#ifndef API_ROUTE_EVOLVE_H
#define API_ROUTE_EVOLVE_H

#include "api/routes/job.h"

bool api_evolve_prepare(api_job *job, const api_field *root);
api_answer api_evolve_answer(const api_job *job);

#endif
