/* A nucleon's moments at its own scale. A double distribution's first two are those of its forward
 * limit, at any xi. */
#ifndef SK_MOMENTS_INITIAL_H
#define SK_MOMENTS_INITIAL_H

#include "engine/calls/moments/call.h"

/* Opens and checks the inputs, adds their demand, and marks the components that they have. */
skew_status sk_initial_moments_prepare(sk_moments_call *call, bool given[SKEW_COMPONENTS]);
/* Adds to the call's zeroed values at q2_from, and gives the sources' warnings. */
skew_status sk_initial_moments_fill(sk_moments_call *call);

#endif
