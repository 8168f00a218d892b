/* The form factors of a data set's bins, from the nucleon's GPDs. */
#ifndef SK_OBSERVABLES_CHANNELS_H
#define SK_OBSERVABLES_CHANNELS_H

#include "engine/calls/observables/call.h"

/* Sorts bins and GPDs into the call's channels, and adds to its demand. */
skew_status sk_channels_prepare(sk_observable_call *call);
/* For all members. */
skew_status sk_channels_run(sk_observable_call *call);

enum { SK_NUMBERS_PER_BIN = 3 * SK_GPDS };

/* Adds up a member's form factors in `room`, which has SK_NUMBERS_PER_BIN for each bin. */
sk_form_factor_values sk_channels_gather(const sk_observable_call *call, size_t member,
                                         double *room);

#endif
