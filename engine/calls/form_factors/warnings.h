/* The warnings of form factors. Each point that one concerns has its own. */
#ifndef SK_FORM_FACTORS_WARNINGS_H
#define SK_FORM_FACTORS_WARNINGS_H

#include "engine/calls/form_factors/call.h"

/* How many there can be. */
double sk_most_form_factor_warnings(const sk_form_factor_call *call);

/* Those that follow from the points, the settings and the sources that were read. */
void sk_warn_of_points(const sk_form_factor_call *call);
/* These warn if `size`, a share of the form factor's modulus, is more than the digits allow. */
void sk_warn_of_error(const sk_form_factor_call *call, size_t point, size_t member, double size);
void sk_warn_of_tail(const sk_form_factor_call *call, size_t point, double size);

#endif
