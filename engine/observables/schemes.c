#include "engine/observables/schemes.h"

#include <math.h>

double sk_scheme_xi(sk_scheme scheme, const sk_kinematics *at) {
    double shift = scheme == SK_BMP ? at->t / at->q2 : 0;
    return at->x * (1 + shift) / (2 - at->x + at->x * shift);
}

/* Belitsky, Mueller and Ji, arXiv:1212.6674. */
static void bmj(const sk_kinematics *at, double factors[SK_HELICITIES]) {
    double x = at->x, q2 = at->q2, t = at->t, r = at->r;
    double w = 2 - x + x * t / q2, n2 = 4 * at->mass * at->mass - t;
    double c = (1 - x) * x * x * n2 * (1 + t / q2) / (q2 * r * w * w);
    factors[SK_PLUS_PLUS] = (1 + r) / (2 * r) + c;
    factors[SK_ZERO_PLUS] =
        -sqrt(2 / q2) * sk_kinematics_k(at) * x * (1 + 2 * x * n2 / (q2 * w)) / (r * w);
    factors[SK_MINUS_PLUS] = -at->e2 / (2 * r * (1 + r)) + c;
}

/* Braun, Manashov and Pirnay, arXiv:1401.7621. */
static void bmp(const sk_kinematics *at, double factors[SK_HELICITIES]) {
    double q2 = at->q2, t = at->t, chi = (q2 - t + 2 * at->x * t) / (at->r * (q2 + t)) - 1;
    factors[SK_PLUS_PLUS] = 1 + chi / 2;
    factors[SK_ZERO_PLUS] = sqrt(2 * q2) * sk_kinematics_k(at) / (at->r * (q2 + t));
    factors[SK_MINUS_PLUS] = chi / 2;
}

sk_helicity_form_factors sk_scheme_unit(sk_scheme scheme, const sk_kinematics *at,
                                        int form_factor) {
    sk_helicity_form_factors unit = {0};
    double f[SK_GPDS] = {0}, factors[SK_HELICITIES] = {0};
    f[form_factor % SK_GPDS] = 1;
    if (scheme == SK_KM || form_factor >= SK_GPDS) {
        factors[form_factor / SK_GPDS] = 1;
    } else if (scheme == SK_BMJ) {
        bmj(at, factors);
    } else {
        bmp(at, factors);
        f[SK_E_TILDE] =
            (1 + at->t / at->q2) * f[SK_E_TILDE] + 4 * at->mass * at->mass * f[SK_H_TILDE] / at->q2;
    }
    for (int helicities = 0; helicities < SK_HELICITIES; helicities++)
        for (int gpd = 0; gpd < SK_GPDS; gpd++)
            unit.of[helicities][gpd] = factors[helicities] * f[gpd];
    return unit;
}
