/* The order, coupling and thresholds of a set's fit, in a request's terms. */
#ifndef API_QCD_H
#define API_QCD_H

#include "api/sources/info.h"
#include "engine/support/warning_list.h"

/* "lo", "nlo", "nnlo" or "n3lo"; NULL if the set does not say. */
const char *api_set_order(const api_set_qcd *qcd);
/* `flavors` and the coupling's masses. False if the set does not say. */
bool api_set_flavors(const api_set_qcd *qcd, skew_evolution *evolution);
/* Those and the rest of the coupling. */
bool api_set_coupling(const api_set_qcd *qcd, skew_evolution *evolution);

/* Warns of each that differs from the request's, which passes the scales from low to high. */
void api_set_compare(const api_set_qcd *qcd, skew_order order, const skew_evolution *evolution,
                     double q2_low, double q2_high, sk_warnings *warnings);

#endif
