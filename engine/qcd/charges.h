#ifndef SK_QCD_CHARGES_H
#define SK_QCD_CHARGES_H

#include "engine/skew/low_level.h"

/* Of a quark flavor, in units of the positron's. */
static inline double sk_squared_charge(skew_component flavor) {
    return flavor % 2 ? 1.0 / 9 : 4.0 / 9;
}

#endif
