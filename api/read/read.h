/* Reads a whole request for an evolution, and prepares its call. Each result lies in the request's
 * arena, or is NULL after filling the problem. */
#ifndef API__H
#define API__H

#include "api/read/evolution.h"

api_evolution *api_read_evolve_request(const api_field *root, api_request *request);
api_evolution *api_read_operator_request(const api_field *root, api_request *request);
api_evolution *api_read_grid_request(const api_field *root, api_request *request);

#endif
