/* POST /v1/operator. */
#ifndef API_ROUTE_OPERATOR_H
#define API_ROUTE_OPERATOR_H

#include "api/routes/job.h"

bool api_operator_prepare(api_job *job, const api_field *root);
api_answer api_operator_answer(const api_job *job);

#endif
