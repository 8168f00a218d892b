/* At xi = 0 the nodes stop at x_min. Below it, integrals continue the power law of the first nodes.
 */
#ifndef SK_BELOW_X_MIN_H
#define SK_BELOW_X_MIN_H

#include "engine/plans/plan.h"

/* The integral of x^power times a vector on the plan's nodes, from 0 to x_min; 0 if it diverges.
 * `error`, unless NULL, tells how far the power law of the next nodes is another. */
double sk_below_x_min(const skew_plan *plan, const double *vector, int power, double *error);

#endif
