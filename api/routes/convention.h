/* The convention "xf" of PDF sets against the engine's H: x >= 0, quarks times x, and antiquarks as
 * -x H(-x), or x H(-x) if polarized. */
#ifndef API_CONVENTION_H
#define API_CONVENTION_H

#include "api/read/evolution.h"
#include "engine/support/warning_list.h"

/* Adds one quantity's values at the request's nodes to its component, H on the engine's grid. */
void api_convention_add(const api_evolution *evolution, api_quantity quantity, const double *given,
                        double *values);
/* Gives the engine the request's values as H, and the memory that this takes. False without it. */
bool api_convention_convert(api_evolution *evolution);
double api_convention_bytes(const api_evolution *evolution);
/* The quantity at the request's points, from its component at the engine's. */
void api_convention_show(const api_evolution *evolution, api_quantity quantity,
                         const double *values, double *shown);
/* Restates places at x < 0. */
void api_convention_relocate(const api_evolution *evolution, sk_warnings *warnings);

#endif
