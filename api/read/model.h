/* A component's "model". */
#ifndef API_READ_MODEL_H
#define API_READ_MODEL_H

#include "api/read/model_check.h"

bool api_read_models(const api_field *list, skew_component which, api_request *request);

#endif
