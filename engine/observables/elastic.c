#include "engine/observables/elastic.h"

#define PROTON_MOMENT 2.792847351
#define NEUTRON_MOMENT (-1.9130427)

/* Kelly, Phys. Rev. C 70, 068202. */
static double kelly(double tau, double a, double b1, double b2, double b3) {
    return (1 + a * tau) / (1 + tau * (b1 + tau * (b2 + tau * b3)));
}

sk_elastic sk_elastic_at(sk_elastic_model model, const sk_kinematics *at) {
    double tau = -at->t / (4 * at->mass * at->mass);
    double dipole = 1 / ((1 - at->t / 0.71) * (1 - at->t / 0.71)), ge, gm;
    if (model == SK_DIPOLE) {
        ge = at->neutron ? 0 : dipole;
        gm = (at->neutron ? NEUTRON_MOMENT : PROTON_MOMENT) * dipole;
    } else if (at->neutron) {
        ge = 1.70 * tau * dipole / (1 + 3.30 * tau);
        gm = NEUTRON_MOMENT * kelly(tau, 2.33, 14.72, 24.20, 84.1);
    } else {
        ge = kelly(tau, -0.24, 10.98, 12.82, 21.97);
        gm = PROTON_MOMENT * kelly(tau, 0.12, 10.97, 18.86, 6.55);
    }
    return (sk_elastic){(ge + tau * gm) / (1 + tau), (gm - ge) / (1 + tau)};
}
