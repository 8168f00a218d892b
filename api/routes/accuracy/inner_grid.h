/* Models and sources can be sampled anywhere, so for them the graded grid gives way to one that
 * follows their fall towards x = 1 and their Gegenbauer terms. */
#ifndef API_INNER_GRID_H
#define API_INNER_GRID_H

#include "api/read/request.h"

/* Leaves any other request as it is. False without memory. */
bool api_use_inner_grid(api_request *request);

#endif
