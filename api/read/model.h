/* A component's "model". */
#ifndef API_MODEL_H
#define API_MODEL_H

#include "api/read/request.h"
#include "engine/inputs/gpd.h"

bool api_read_models(const api_field *list, skew_component which, api_request *request,
                     skew_gpd *gpd);

#endif
