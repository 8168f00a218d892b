/* Turns a call's GPD into values on its grid, for every member. */
#ifndef SK_EVOLVE_SAMPLING_H
#define SK_EVOLVE_SAMPLING_H

#include "engine/calls/evolve/call.h"

skew_status sk_sampling_demand(sk_evolve_call *call);
/* Fills the call's `values`, and gives the source's warnings. */
skew_status sk_sample_input(sk_evolve_call *call);

#endif
