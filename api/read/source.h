/* The field "source", by the engine's table of sources. */
#ifndef API_SOURCE_H
#define API_SOURCE_H

#include "api/read/request.h"

/* Reads and opens it, and lets its members and factors join the batch. `gpd`, unless negative, is
 * the index that "gpd" has by default. `path` is what stands in front of /source, or NULL. */
bool api_read_source(const api_field *field, int gpd, const char *path, api_request *request,
                     const sk_source **source);

#endif
