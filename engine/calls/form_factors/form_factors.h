/* Form factors of GPDs, or the rows that give them from any GPD. */
#ifndef SK_FORM_FACTORS_FORM_FACTORS_H
#define SK_FORM_FACTORS_FORM_FACTORS_H

#include "engine/calls/form_factors/call.h"

skew_status sk_form_factors_prepare(sk_form_factor_call *call);
/* `results` has one for each GPD, of [members][points]. Their `error` may be NULL. */
skew_status sk_form_factors_run(sk_form_factor_call *call, const skew_form_factors *results);
/* `rows` has the call's `nodes`, and an `error`. */
skew_status sk_form_factor_rows_run(sk_form_factor_call *call, const skew_compton_rows *rows);

#endif
