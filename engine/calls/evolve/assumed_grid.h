/* The warning that values were taken for the log grid's, and do not look like it. */
#ifndef SK_EVOLVE_ASSUMED_GRID_H
#define SK_EVOLVE_ASSUMED_GRID_H

#include "engine/calls/evolve/call.h"

void sk_check_assumed_grid(const sk_evolve_call *call);

#endif
