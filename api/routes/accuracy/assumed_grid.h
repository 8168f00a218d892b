/* The warning that values were taken for the log grid's, and do not look like it. */
#ifndef API_ASSUMED_GRID_H
#define API_ASSUMED_GRID_H

#include "api/routes/outcome.h"

void api_check_assumed_grid(api_outcome *outcome);

#endif
