/* The field "gpd". */
#ifndef API_READ_GPD_H
#define API_READ_GPD_H

#include "api/read/request.h"

bool api_read_gpd(const api_field *root, api_request *request);
/* Needs the grid. */
bool api_check_gpd(const api_field *root, const api_request *request);

#endif
