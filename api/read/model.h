/* A component's "model". */
#ifndef API_READ_MODEL_H
#define API_READ_MODEL_H

#include "api/read/request.h"

bool api_read_models(const api_field *list, skew_component which, api_request *request);
/* Checks those of every component, at the grid's xi and for every t between these two. */
bool api_check_models(const api_field *root, const api_request *request, const skew_grid *grid,
                      double t_low, double t_high);

#endif
