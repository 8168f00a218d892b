/* A form factor has a complex row for each carrier: the gluon, d, u, c, b and t. The s quark shares
 * d's, as both have one charge and are always active. The other layouts have one quark. */
#ifndef SK_CARRIERS_H
#define SK_CARRIERS_H

#include "engine/plans/flavor_matrix.h"

enum { SK_CARRIERS = SKEW_COMPONENTS - 1 };

static inline int sk_carrier_of(skew_component component) {
    return component == SKEW_STRANGE ? SKEW_DOWN : (int)component - (component > SKEW_STRANGE);
}

static inline int sk_carrier_count(skew_layout layout) {
    return layout == SKEW_FLAVORS ? SK_CARRIERS : 2;
}

/* How many of the nf active flavors a quark carrier stands for. */
static inline int sk_carrier_flavors(skew_layout layout, int carrier, int nf) {
    if (layout != SKEW_FLAVORS)
        return layout == SKEW_SINGLET ? nf : 1;
    return carrier == SKEW_DOWN ? 2 : carrier < nf;
}

static inline double sk_carrier_charge2(skew_layout layout, int carrier) {
    static const double CHARGES2[SK_CARRIERS] = {0, 1. / 9, 4. / 9, 4. / 9, 1. / 9, 4. / 9};
    return layout == SKEW_FLAVORS ? CHARGES2[carrier] : 1;
}

#endif
