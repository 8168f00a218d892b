/* How far heavy quarks mislead. The share of the form factor that is at fault is computed at a few
 * of the points that it can concern, and of a PDF set for the first member. */
#ifndef SK_FORM_FACTORS_HEAVY_QUARKS_H
#define SK_FORM_FACTORS_HEAVY_QUARKS_H

#include "engine/calls/form_factors/call.h"

/* After the call itself is prepared. */
skew_status sk_heavy_quarks_prepare(sk_form_factor_call *call);
skew_status sk_warn_of_heavy_quarks(const sk_form_factor_call *call,
                                    const skew_form_factors *results);

#endif
