/* Evolves a GPD, and judges how far the results can be trusted. */
#ifndef SK_EVOLVE_EVOLVE_H
#define SK_EVOLVE_EVOLVE_H

#include "engine/calls/evolve/call.h"

skew_status sk_evolve_prepare(sk_evolve_call *call);
/* For a caller that brings its own input to an sk_evolver. The GPD has only a layout, a spin and a
 * scale, and the demand is left at zero. */
skew_status sk_evolve_prepare_bare(sk_evolve_call *call);

/* The results' values go to `values`, as [scales][components][members][points], or if that is NULL
 * to the session's arena, of which the demand does not speak. */
skew_status sk_evolve_run(sk_evolve_call *call, double *values);
/* Room for results at every scale, likewise; NULL after filling the refusal. */
skew_result *sk_evolve_results(sk_evolve_call *call, size_t members, double *values);

#endif
