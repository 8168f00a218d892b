/* What depends only on a call's points and conventions: made once, and kept in the cache. */
#ifndef SK_OBSERVABLES_PREPARED_H
#define SK_OBSERVABLES_PREPARED_H

#include "engine/calls/observables/call.h"

/* Checks the points and sets the call's `set`, which it holds for as long as the session's arena
 * lasts. Adds to the demand what the forms take. */
skew_status sk_prepare_data_set(sk_observable_call *call);
/* The entry's object is the array of forms. The caller releases it. */
skew_status sk_acquire_forms(const sk_observable_call *call, sk_cache_entry **entry);

#endif
