/* What lives on |x| < xi alone: D-terms, distribution amplitudes and the pion pole. */
#include "engine/models/part.h"

static double gegenbauer(int degree, double index, double z) {
    double previous = 0, value = 1;
    for (int k = 1; k <= degree; k++) {
        double next = (2 * (k + index - 1) * z * value - (k + 2 * index - 2) * previous) / k;
        previous = value;
        value = next;
    }
    return value;
}

double sk_gegenbauer_at(int n, sk_parton parton, double xi, sk_point point) {
    if (point.gap >= 0)
        return 0;
    double z = point.x / xi, weight = -point.gap / xi * (1 + z);
    return parton == SK_QUARK ? weight * gegenbauer(n, 1.5, z)
                              : 1.5 * xi * weight * weight * gegenbauer(n - 1, 2.5, z);
}

#define PROTON_MASS 0.938272013
#define PION_MASS 0.1349766
#define PION_DECAY_CONSTANT 0.131
#define PION_NUCLEON_COUPLING 13.4
#define CUTOFF 0.51

/* t0, the largest t that DVCS reaches, with the kinematics of PARTONS' GK16. */
static double largest_t(double xi, double t, double q2) {
    double x_b = 2 * xi / (1 + xi + (0.5 - xi) * t / q2);
    double w = 4 * x_b * x_b * PROTON_MASS * PROTON_MASS / q2, root = sqrt(1 + w);
    if (!(x_b > 0 && w < 1))
        return -INFINITY;
    /* 2 (1 - x_b) (1 - root) + w, in a form that does not cancel at small xi */
    double numerator = w * (2 * x_b + w / (1 + root)) / (1 + root);
    return -q2 * numerator / (4 * x_b * (1 - x_b) + w);
}

bool skew_gk16_has_pole(double xi, double t, double q2) {
    return t < largest_t(fabs(xi), t, q2);
}

/* Kroll, Moutarde and Sabatie, arXiv:1210.6975. The pole exists only below t0. */
double sk_pion_pole(const skew_part *part, double xi, double t) {
    double t0 = largest_t(xi, t, part->pole_q2);
    if (!(t < t0))
        return 0;
    double m2 = PION_MASS * PION_MASS, cutoff2 = CUTOFF * CUTOFF;
    double pole = sqrt(2) * PROTON_MASS * PION_DECAY_CONSTANT * PION_NUCLEON_COUPLING *
                  (cutoff2 - m2) / ((m2 - t) * (cutoff2 - t + t0));
    return (part->component == SKEW_UP ? 0.75 : -0.75) * pole / xi;
}
