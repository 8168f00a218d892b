/* The field "points" of /v1/observables: columns of numbers and of names, with gaps. */
#ifndef API_OBSERVABLES_POINTS_H
#define API_OBSERVABLES_POINTS_H

#include "api/read/request.h"
#include "engine/calls/observables/call.h"

/* The columns last as long as the request, and are counted. */
bool api_read_columns(const api_field *root, api_request *request, sk_columns *columns);

#endif
