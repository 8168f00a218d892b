/* Reads a whole request. Like the readers of its parts, these take the request's own object. */
#ifndef API_READ_READ_H
#define API_READ_READ_H

#include "api/read/request.h"

bool api_read_evolve_request(const api_field *root, api_request *request);
bool api_read_grid_request(const api_field *root, api_request *request);
bool api_read_operator_request(const api_field *root, api_request *request);

#endif
