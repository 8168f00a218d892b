/* POST /v1/operator. */
#ifndef API_ROUTE_OPERATOR_H
#define API_ROUTE_OPERATOR_H

#include "api/routes/job.h"

api_demand api_operator_demand(const api_request *request);
api_answer api_operator_answer(const api_job *job);

#endif
