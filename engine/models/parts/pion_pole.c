/* The pion pole of Kroll, Moutarde and Sabatie, arXiv:1210.6975: the Gegenbauer term n = 0. */
#include "engine/models/part.h"
#include "engine/qcd/masses.h"

#define PION_MASS 0.1349766
#define PION_DECAY_CONSTANT 0.131
#define PION_NUCLEON_COUPLING 13.4
#define CUTOFF 0.51

/* t0, the largest t that DVCS reaches, with the kinematics of PARTONS' GK16. */
static double largest_t(double xi, double t, double q2) {
    double x_b = 2 * xi / (1 + xi + (0.5 - xi) * t / q2);
    double w = 4 * x_b * x_b * SK_PROTON_MASS * SK_PROTON_MASS / q2, root = sqrt(1 + w);
    if (!(x_b > 0 && w < 1))
        return -INFINITY;
    /* 2 (1 - x_b) (1 - root) + w, in a form that does not cancel at small xi */
    double numerator = w * (2 * x_b + w / (1 + root)) / (1 + root);
    return -q2 * numerator / (4 * x_b * (1 - x_b) + w);
}

bool skew_gk16_has_pole(double xi, double t, double q2) {
    return t < largest_t(fabs(xi), t, q2);
}

/* It exists only below t0. */
static skew_gegenbauer term(const skew_part *part, size_t index, double xi, double t) {
    (void)index;
    double t0 = largest_t(xi, t, part->pole_q2);
    if (!(t < t0))
        return (skew_gegenbauer){0, 0};
    double m2 = PION_MASS * PION_MASS, cutoff2 = CUTOFF * CUTOFF;
    double pole = sqrt(2) * SK_PROTON_MASS * PION_DECAY_CONSTANT * PION_NUCLEON_COUPLING *
                  (cutoff2 - m2) / ((m2 - t) * (cutoff2 - t + t0));
    return (skew_gegenbauer){0, 0.75 * sk_pion_pole_sign(part->component) * pole / xi};
}

static size_t term_count(const skew_part *part) {
    (void)part;
    return 1;
}

static skew_status check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                         double t) {
    (void)xi, (void)t;
    if (layout != SKEW_FLAVORS || (part->component != SKEW_UP && part->component != SKEW_DOWN))
        return SKEW_ERROR_ARGUMENT;
    if (spin != SKEW_POLARIZED)
        return SKEW_ERROR_SPIN;
    return part->pole_q2 >= 1 && part->pole_q2 <= 1e6 ? SKEW_OK : SKEW_ERROR_SOURCE_SCALE;
}

static bool alike(const skew_part *a, const skew_part *b) {
    return a->pole_q2 == b->pole_q2;
}

const sk_part_kind SK_PION_POLE_PART = {
    check, sk_gegenbauer_add, sk_gegenbauer_seconds, alike, term_count, term, true, NULL};
