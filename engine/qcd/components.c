/* The components of each layout, and the distance between two results for one of them. */
#include "engine/qcd/one_loop.h"

const char *skew_component_name(skew_layout layout, skew_component component) {
    static const char *const NAMES[][SKEW_COMPONENTS] = {
        [SKEW_NON_SINGLET] = {[SKEW_QUARK] = "non_singlet"},
        [SKEW_SINGLET] = {"gluon", "quark"},
        [SKEW_FLAVORS] = {"gluon", "d", "u", "s", "c", "b", "t"},
    };
    bool known = (unsigned)layout <= SKEW_FLAVORS && (unsigned)component < SKEW_COMPONENTS;
    return known ? NAMES[layout][component] : NULL;
}

double skew_error_measure(double xi, skew_component component, const double *x, size_t count,
                          const double *values, const double *reference) {
    double miss = 0, size = 0;
    for (size_t i = 0; i < count; i++) {
        double weight = sk_parton_weight(sk_parton_of(component), fabs(xi), x[i]);
        double distance = weight * fabs(values[i] - reference[i]);
        miss = distance > miss || isnan(distance) ? distance : miss;
        size = fmax(size, weight * fabs(reference[i]));
    }
    return size > 0 ? miss / size : miss;
}
