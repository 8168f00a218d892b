/* Models and sources can be sampled anywhere, so for them the graded grid gives way to one that
 * follows their fall towards x = 1 and their Gegenbauer terms. */
#ifndef SK_EVOLVE_INNER_GRID_H
#define SK_EVOLVE_INNER_GRID_H

#include "engine/calls/evolve/call.h"

/* Leaves any other call as it is. */
skew_status sk_use_inner_grid(sk_evolve_call *call);

#endif
