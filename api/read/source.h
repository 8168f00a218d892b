/* The fields "t" and "source", which lay out the batch before "gpd" is read. */
#ifndef API_READ_SOURCE_H
#define API_READ_SOURCE_H

#include "api/read/request.h"

bool api_read_t(const api_field *root, api_request *request);
/* Needs the settings, the lowest and the highest scale, and "t" if the route has it. */
bool api_read_source(const api_field *root, api_request *request);

#endif
