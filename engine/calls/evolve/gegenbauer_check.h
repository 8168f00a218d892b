/* A D-term has all its structure in |x| < xi, where a table may have few nodes. */
#ifndef SK_EVOLVE_GEGENBAUER_CHECK_H
#define SK_EVOLVE_GEGENBAUER_CHECK_H

#include "engine/calls/evolve/evolver.h"

/* Warns where a log or an own grid loses the shape of the input's Gegenbauer terms. */
skew_status sk_check_gegenbauer_terms(const sk_evolve_call *call, const sk_evolver *evolver);
void sk_gegenbauer_check_demand(sk_evolve_call *call);

#endif
