/* A component's values: of one GPD or a batch, as lists or packed. */
#ifndef API_READ_VALUES_H
#define API_READ_VALUES_H

#include "api/read/request.h"

bool api_read_values(const api_field *field, api_component *component, api_request *request);

#endif
