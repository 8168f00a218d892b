/* A component's "model". */
#ifndef API_READ_MODEL_H
#define API_READ_MODEL_H

#include "api/read/request.h"

bool api_read_models(const api_field *component, skew_component which, api_request *request);
/* Needs the grid. */
bool api_check_models(const api_field *component, skew_component which, const api_request *request);

#endif
