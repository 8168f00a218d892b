#include "engine/qcd/mesons/mesons.h"

#include "engine/qcd/one_loop.h"

const char *const SK_MESON_NAMES[] = {"rho0", "omega", "phi", "rho+", "pi0", "pi+", NULL};

#define NEUTRAL (1 / (3 * 1.4142135623730951))
#define FLAVORS(u, d, s)                                                                           \
    { [SKEW_UP] = (u), [SKEW_DOWN] = (d), [SKEW_STRANGE] = (s) }
#define CHARGED FLAVORS(1.0 / 6, -1.0 / 6, 0), FLAVORS(0.5, -0.5, 0)

const sk_meson_properties *sk_meson_find(skew_meson meson) {
    static const sk_meson_properties MESONS[SK_MESONS] = {
        [SK_RHO0] =
            {SKEW_UNPOLARIZED, false, 0.77526, 0.209, FLAVORS(2 * NEUTRAL, NEUTRAL, 0), {0}},
        [SK_OMEGA] =
            {SKEW_UNPOLARIZED, false, 0.78266, 0.187, FLAVORS(2 * NEUTRAL, -NEUTRAL, 0), {0}},
        [SK_PHI] = {SKEW_UNPOLARIZED, false, 1.019461, 0.221, FLAVORS(0, 0, -1.0 / 3), {0}},
        [SK_RHO_PLUS] = {SKEW_UNPOLARIZED, true, 0.77511, 0.209, CHARGED},
        [SK_PI0] = {SKEW_POLARIZED, false, 0.1349768, 0.131, FLAVORS(2 * NEUTRAL, NEUTRAL, 0), {0}},
        [SK_PI_PLUS] = {SKEW_POLARIZED, true, 0.13957039, 0.131, CHARGED},
    };
    return &MESONS[meson];
}

sk_meson_amplitude sk_meson_asymptotic(skew_meson meson) {
    return (sk_meson_amplitude){meson, sk_meson_find(meson)->decay_constant, {1, 0, 0}, 0};
}

double sk_meson_anomalous_dimension(int n) {
    double sum = 0;
    for (int k = 1; k <= n + 1; k++)
        sum += 1.0 / k;
    return SK_CF * (1.5 + 1.0 / ((n + 1) * (n + 2)) - 2 * sum);
}
