/* The order, coupling and thresholds of a set's fit, in a request's terms. */
#ifndef SK_PDF_SETS_QCD_H
#define SK_PDF_SETS_QCD_H

#include "engine/inputs/pdf_sets/info.h"
#include "engine/support/warning_list.h"

/* "lo", "nlo", "nnlo" or "n3lo"; NULL if the set does not say. */
const char *sk_set_order(const sk_set_qcd *qcd);
/* `flavors` and the coupling's masses. False if the set does not say. */
bool sk_set_flavors(const sk_set_qcd *qcd, skew_evolution *evolution);
/* Those and the rest of the coupling. Where the set's table counts, the one that follows it best.
 */
bool sk_set_coupling(const sk_set_qcd *qcd, skew_evolution *evolution);

/* Warns of each that differs from the request's, which passes the scales from low to high, and of a
 * hadron that is no proton. */
void sk_set_compare(const sk_set_qcd *qcd, skew_order order, const skew_evolution *evolution,
                    double q2_low, double q2_high, sk_warnings *warnings);

#endif
