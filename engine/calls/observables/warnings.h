/* The warnings of observables. One cause gives one, which lists its points. */
#ifndef SK_OBSERVABLES_WARNINGS_H
#define SK_OBSERVABLES_WARNINGS_H

#include "engine/calls/observables/call.h"

/* How many can list every point. */
enum { SK_MOST_POINT_LISTS = 8 };

/* Merges those that the form factors left in the session, and adds those of the points. */
skew_status sk_warn_of_observables(const sk_observable_call *call, const sk_prediction *prediction);

#endif
