/* An evolution's moments and Ioffe-time distributions, by rows from the cache. */
#ifndef SK_EVOLVE_INTEGRALS_H
#define SK_EVOLVE_INTEGRALS_H

#include "engine/calls/evolve/evolver.h"
#include "engine/structure/integrals.h"

skew_status sk_integrands_check(const sk_evolve_call *call);
/* Adds to the call's demand what it takes to open them, and to take them `runs` times of that many
 * members. */
void sk_integrals_demand(sk_evolve_call *call, bool finer, size_t members, size_t runs);
/* Readies zeroed integrals of that many members for the evolver's plan, with the errors of their
 * tails if the call estimates errors. They last as long as the call, and have no rows if it asks
 * for none. */
skew_status sk_integrals_open(sk_integrals *integrals, const sk_evolver *evolver, size_t members);
/* Of what lies below x_min at xi = 0. */
void sk_integrals_warn(const sk_integrals *integrals, const sk_evolve_call *call);

#endif
