/* Whether the form factor's real part may be off by more than 1%, without evolving again. */
#ifndef SK_ROUGHNESS_H
#define SK_ROUGHNESS_H

#include "engine/evolution/checks/findings.h"

/* How far the sampling of one component can move it: a quark's directly, the gluon's for each unit
 * of tau nf. */
double sk_form_factor_blur(const sk_subject *subject, const double *values);
/* `blur` sums those for each parton. `excess` is the worst tail over its tolerance. */
bool sk_form_factor_is_rough(const skew_plan *plan, const sk_path *path,
                             const double blur[SK_PARTONS], double excess,
                             const skew_summary *summary);

#endif
