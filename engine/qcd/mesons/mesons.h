/* The mesons that can be produced, and their distribution amplitudes. */
#ifndef SK_MESONS_MESONS_H
#define SK_MESONS_MESONS_H

#include "engine/skew/low_level.h"

typedef enum { SK_RHO0, SK_OMEGA, SK_PHI, SK_RHO_PLUS, SK_PI0, SK_PI_PLUS, SK_MESONS } skew_meson;

/* By value, and then NULL. */
extern const char *const SK_MESON_NAMES[];

typedef struct {
    skew_spin spin; /* of the GPDs that it takes */
    bool charged;
    double mass, decay_constant; /* in GeV */
    /* The weights of each flavor's H(x) - H(-x) and H(x) + H(-x), on a proton. */
    double odd[SKEW_COMPONENTS], even[SKEW_COMPONENTS];
} sk_meson_properties;

const sk_meson_properties *sk_meson_find(skew_meson meson);

enum { SK_MESON_MOMENTS = 3 }; /* n = 0, 2 and 4 */

typedef struct {
    skew_meson meson;
    double decay_constant;
    double gegenbauer[SK_MESON_MOMENTS]; /* a_0 = 1, a_2 and a_4 */
    double q2;                           /* of those; 0 for the asymptotic shape */
} sk_meson_amplitude;

sk_meson_amplitude sk_meson_asymptotic(skew_meson meson);
/* gamma_qq(n + 1): a_n evolves by exp(tau gamma). */
double sk_meson_anomalous_dimension(int n);

#endif
