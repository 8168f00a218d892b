/* A form factor has a complex row for each channel: the gluon, d, u, c, b and t. The s quark shares
 * d's, as both have one charge and are always active. The other layouts have one quark. */
#ifndef SK_FLAVOR_CHANNELS_H
#define SK_FLAVOR_CHANNELS_H

#include "engine/plans/flavor_matrix.h"

enum { SK_FLAVOR_CHANNELS = SKEW_COMPONENTS - 1 };

static inline int sk_flavor_channel_of(skew_component component) {
    return component == SKEW_STRANGE ? SKEW_DOWN : (int)component - (component > SKEW_STRANGE);
}

static inline int sk_flavor_channel_count(skew_layout layout) {
    return layout == SKEW_FLAVORS ? SK_FLAVOR_CHANNELS : 2;
}

/* How many of the nf active flavors a quark channel stands for. */
static inline int sk_flavor_channel_flavors(skew_layout layout, int channel, int nf) {
    if (layout != SKEW_FLAVORS)
        return layout == SKEW_SINGLET ? nf : 1;
    return channel == SKEW_DOWN ? 2 : channel < nf;
}

static inline double sk_flavor_channel_charge2(skew_layout layout, int channel) {
    static const double CHARGES2[SK_FLAVOR_CHANNELS] = {0, 1. / 9, 4. / 9, 4. / 9, 1. / 9, 4. / 9};
    return layout == SKEW_FLAVORS ? CHARGES2[channel] : 1;
}

#endif
