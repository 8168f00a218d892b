/* Reads a whole request. The readers of its parts each take the request's own object. */
#ifndef API_READ_READ_H
#define API_READ_READ_H

#include "api/read/request.h"

/* `request` starts zeroed. Free it whether or not this succeeds. */
bool api_request_read(api_route route, const api_document *document, const api_limits *limits,
                      api_request *request, api_problem *problem);

#endif
