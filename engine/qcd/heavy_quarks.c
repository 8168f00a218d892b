#include "engine/qcd/heavy_quarks.h"

#include <math.h>

static bool is_active(const skew_evolution *evolution, skew_component flavor, double q2) {
    return (int)flavor <= skew_evolution_flavors(evolution, q2);
}

bool sk_heavy_quark_is_expected(const skew_evolution *evolution, skew_component flavor) {
    return flavor >= SKEW_CHARM && is_active(evolution, flavor, evolution->q2_from * (1 - 1e-3));
}

bool sk_heavy_quark_sets_in(const skew_evolution *evolution, skew_component flavor, double q2_below,
                            double q2) {
    return is_active(evolution, flavor, q2) &&
           !is_active(evolution, flavor, fmin(q2_below, q2 / 2));
}

sk_warning sk_heavy_quark_warning(sk_warning_code code, skew_component flavor, double share) {
    sk_warning warning = sk_warning_of(
        code, code == SK_WARN_HEAVY_QUARK_MISSING
                  ? "This flavor is active at q2_from, but the input lacks it. Its one-loop gluon "
                    "term then stands alone, and moves the form factor by this share. Set "
                    "\"flavors\" to 3, start at its threshold, or give it."
              : code == SK_WARN_THRESHOLD_JUMP
                  ? "This flavor enters the one-loop term all at once at its threshold, so the "
                    "form factor jumps there by about this share. Fix \"flavors\", or stay above "
                    "twice the threshold's Q^2."
                  : "This flavor was evolved down through its threshold and keeps the value that "
                    "it had there, which is this share of the result. Set \"flavors\" to 3, "
                    "or start below the threshold.");
    warning.component = skew_component_name(SKEW_FLAVORS, flavor);
    warning.size = fmin(share, 1e30);
    return warning;
}
