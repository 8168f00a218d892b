/* Where massless heavy quarks that start from zero mislead in a form factor. */
#ifndef SK_HEAVY_QUARKS_H
#define SK_HEAVY_QUARKS_H

#include "engine/skew/low_level.h"
#include "engine/support/warning_list.h"

/* Of a form factor's modulus: a smaller effect gives no warning. */
#define SK_HEAVY_QUARK_SHARE 0.01

/* Whether an input should have this heavy flavor: it is active at q2_from, and not just from there
 * on. */
bool sk_heavy_quark_is_expected(const skew_evolution *evolution, skew_component flavor);
/* Whether its gluon term sets in just below q2, or between q2 and `q2_below`, the next lower scale
 * that is asked for or else q2 itself. */
bool sk_heavy_quark_sets_in(const skew_evolution *evolution, skew_component flavor, double q2_below,
                            double q2);
/* For SK_WARN_HEAVY_QUARK_MISSING, SK_WARN_HEAVY_QUARK_BELOW_THRESHOLD or SK_WARN_THRESHOLD_JUMP.
 */
sk_warning sk_heavy_quark_warning(sk_warning_code code, skew_component flavor, double share);

#endif
