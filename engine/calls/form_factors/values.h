/* The form factors of each member of each GPD. */
#ifndef SK_FORM_FACTORS_VALUES_H
#define SK_FORM_FACTORS_VALUES_H

#include "engine/calls/form_factors/call.h"

/* Adds to the demand, once the plans are prepared. */
void sk_form_factor_values_demand(sk_form_factor_call *call);
/* With the warnings that follow from the values and the sources. */
skew_status sk_form_factor_values(sk_form_factor_call *call, const skew_form_factors *results);

#endif
