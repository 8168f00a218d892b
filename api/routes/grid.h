/* POST /v1/grid. */
#ifndef API_ROUTE_GRID_H
#define API_ROUTE_GRID_H

#include "api/routes/job.h"

bool api_grid_prepare(api_job *job, const api_field *root);
api_answer api_grid_answer(const api_job *job);

#endif
