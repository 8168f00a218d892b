/* The field "points". */
#ifndef API_FORM_FACTORS_POINTS_H
#define API_FORM_FACTORS_POINTS_H

#include "api/read/request.h"
#include "engine/calls/form_factors/call.h"

/* Sets the call's points, t and targets, for the request's process. */
bool api_read_points(const api_field *root, api_request *request, sk_form_factor_call *call);

#endif
