/* A component's values: of one GPD or a batch, as lists or packed. */
#ifndef API_VALUES_H
#define API_VALUES_H

#include "api/read/request.h"

typedef struct {
    const double *values; /* [members][nodes]; NULL if there are none */
    size_t members, nodes;
} api_values;

bool api_read_values(const api_field *field, api_values *component, api_request *request);

#endif
