/* The fields "q2_to" and "method"; with the grid, they give the cost. */
#ifndef API_READ_EVOLUTION_H
#define API_READ_EVOLUTION_H

#include "api/read/request.h"

bool api_read_evolution(const api_field *root, api_request *request);
bool api_estimate_cost(const api_field *root, api_request *request);

#endif
