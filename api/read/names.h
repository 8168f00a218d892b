/* A column of names: one for all points, a list of them, or {"names": [...], "index": ...}. */
#ifndef API_NAMES_H
#define API_NAMES_H

#include "api/read/request.h"

/* For each point the index of its name among `choices`, which end with NULL, or NaN for null. NULL
 * after filling the problem. */
double *api_read_choices(api_request *request, const api_field *field, const char *const *choices,
                         size_t *count);

#endif
