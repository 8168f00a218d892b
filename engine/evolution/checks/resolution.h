/* Whether the panels resolve a vector on a plan's nodes, judged by their tails: sk_tail. */
#ifndef SK_RESOLUTION_H
#define SK_RESOLUTION_H

#include "engine/evolution/checks/findings.h"

/* In the error measure's weights; 0 for a plan without tails. */
double sk_worst_tail(const skew_plan *plan, sk_parton parton, const double *vector);
/* The node that best explains the worst tail, and how far it is off relative to `size`. */
sk_place sk_worst_place(const skew_plan *plan, sk_parton parton, sk_parities parts, double size);

#endif
