/* Sum rules and the Compton form factor. */
#ifndef SK_SUMMARY_H
#define SK_SUMMARY_H

#include "engine/plans/plan.h"
#include "engine/qcd/coupling.h"

/* The value of each sum rule for one member of a state. */
void sk_summary_integrate(const skew_plan *plan, const sk_shape *shape, const double *state,
                          size_t member, double values[SKEW_COMPONENTS]);
void sk_summary_form_factor(const skew_plan *plan, const sk_shape *shape, const double *state,
                            size_t member, skew_summary *summary);
/* Adds the terms of order alpha_s at the end of the path, if the plan has them. */
void sk_summary_add_one_loop(const skew_plan *plan, const sk_path *path, const sk_shape *shape,
                             const double *state, size_t member, skew_summary *summary);
/* The modulus of what a flavor adds to the form factor: if it is active its gluon term, and
 * otherwise all of it. */
double sk_summary_flavor_term(const skew_plan *plan, const sk_path *path, const sk_shape *shape,
                              const double *state, size_t member, skew_component flavor);

/* Sets `expected` and `drift` from `before` and `after`, and returns any warning. `input` is the
 * member's own values. */
unsigned sk_summary_judge(const skew_plan *plan, const sk_path *path,
                          const double *const input[SKEW_COMPONENTS], skew_summary *summary);

#endif
