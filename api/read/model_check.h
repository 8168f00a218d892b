/* Has the engine check a request's models, and finds the field at fault. */
#ifndef API_READ_MODEL_CHECK_H
#define API_READ_MODEL_CHECK_H

#include "api/read/request.h"

/* Checks every component at the grid's xi and for every t between these two. A member of a batch
 * that has a t of its own is checked at that. */
bool api_check_models(const api_field *root, const api_request *request, const skew_grid *grid,
                      double t_low, double t_high);

#endif
