/* The convention "xf" of PDF sets against the engine's H: x >= 0, quarks times x, and antiquarks as
 * -x H(-x), or x H(-x) if polarized. */
#ifndef API_CONVENTION_H
#define API_CONVENTION_H

#include "api/read/request.h"
#include "engine/support/warning_list.h"

/* Adds one quantity's values at the request's nodes to its component, H on the engine's grid. */
void api_convention_add(const api_request *request, api_quantity quantity, const double *given,
                        double *values);
/* The quantity at the request's points, from its component at the engine's. */
void api_convention_show(const api_request *request, api_quantity quantity, const double *values,
                         double *shown);
/* Restates places at x < 0. */
void api_convention_relocate(const api_request *request, sk_warnings *warnings);

#endif
