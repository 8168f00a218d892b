#ifndef SK_INTERFACE_EVOLVE_H
#define SK_INTERFACE_EVOLVE_H

#include "engine/calls/evolve/evolve.h"
#include "engine/interface/gpd.h"

/* Holds the GPD, and starts the call on the grid of its values, or as the service does for models.
 */
skew_status sk_start_evolution(skew_session *session, const skew_gpd *gpd, double xi,
                               sk_evolve_call *call);
/* Completes a call that was started, and offers the components at these x. */
skew_status sk_evolve_at(sk_evolve_call *call, double q2_to, size_t count, const double *x);
/* Refuses a t above 0, or one that is not finite. */
skew_status sk_check_t(skew_session *session, const double *t, size_t count);

#endif
