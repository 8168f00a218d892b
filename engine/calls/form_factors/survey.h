/* Opens a call's GPDs, checks them, and finds the shapes that their parts have. */
#ifndef SK_FORM_FACTORS_SURVEY_H
#define SK_FORM_FACTORS_SURVEY_H

#include "engine/calls/form_factors/call.h"

skew_status sk_survey_inputs(sk_form_factor_call *call);

#endif
