#ifndef SK_INTERFACE_EVOLVE_H
#define SK_INTERFACE_EVOLVE_H

#include "engine/calls/evolve/evolve.h"
#include "engine/interface/gpd.h"

/* Holds the GPD, and starts the call as the service does for models with no grid. */
skew_status sk_start_evolution(skew_session *session, const skew_gpd *gpd, double xi,
                               sk_evolve_call *call);
/* Refuses a t above 0, or one that is not finite. */
skew_status sk_check_t(skew_session *session, const double *t, size_t count);

#endif
