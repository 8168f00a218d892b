/* Takes a nucleon's first two moments to other scales. */
#ifndef SK_MOMENTS_MOMENTS_H
#define SK_MOMENTS_MOMENTS_H

#include "engine/calls/moments/call.h"

skew_status sk_moments_prepare(sk_moments_call *call);
skew_status sk_moments_run(sk_moments_call *call);

#endif
