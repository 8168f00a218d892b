/* The coefficient functions of Compton scattering to one loop, in MS-bar with massless quarks:
 *
 *   F = sum over the active flavors of e_q^2 { F0[H] + alpha_s / (2 pi) (Fq[H] + Fg[H_G]) }
 *
 * H is a flavor's part that mixes with the gluon. All is folded onto x >= 0 by parity. */
#ifndef SK_COEFFICIENTS_H
#define SK_COEFFICIENTS_H

#include "engine/qcd/one_loop.h"

#include <complex.h>

typedef enum { SK_F0, SK_FQ, SK_FG, SK_COMPTON_TERMS } sk_compton_term;

static inline sk_parton sk_compton_parton(sk_compton_term term) {
    return term == SK_FG ? SK_GLUON : SK_QUARK;
}

/* The photons have the virtualities -Q^2 and +Q'^2. */
typedef struct {
    double incoming, outgoing; /* Q^2 and Q'^2 over their sum: 1, 0 is DVCS and 0, 1 is TCS */
    double log_ratio;          /* L = ln((Q^2 + Q'^2) / mu^2) */
} sk_photons;

typedef struct {
    double xi;
    skew_spin spin; /* unpolarized or polarized */
    sk_photons photons;
} sk_compton;

/* A term is the integral over [0, 1] of regular H(x) - (pole H(at the pole) where x < X), plus
 * H(at the pole) times the pole's integral up to X. That serves for any X above xi. */
typedef struct {
    double complex regular[SK_COMPTON_TERMS], pole[SK_COMPTON_TERMS];
} sk_coefficients;

/* A spacelike and a real photon, whatever `photons` says but for L. The pole is at x = xi. */
sk_coefficients sk_dvcs_coefficients(const sk_compton *process, sk_point x);
void sk_dvcs_pole_integrals(const sk_compton *process, sk_point end,
                            double complex integrals[SK_COMPTON_TERMS]);

/* Two virtual photons. The pole is at this point, |rho| = xi |Q^2 - Q'^2| / (Q^2 + Q'^2). */
sk_point sk_double_dvcs_pole(const sk_compton *process);
sk_coefficients sk_double_dvcs_coefficients(const sk_compton *process, sk_point x);
void sk_double_dvcs_pole_integrals(const sk_compton *process, sk_point end,
                                   double complex integrals[SK_COMPTON_TERMS]);

/* ln(value - i0). */
static inline double complex sk_log_below_cut(double value) {
    return log(fabs(value)) - (value < 0 ? SK_PI : 0) * I;
}

/* p0 + p1 R + p2 R^2, and its integral over R. */
static inline double complex sk_quadratic(const double complex p[3], double complex R) {
    return p[0] + R * (p[1] + R * p[2]);
}

static inline double complex sk_quadratic_integral(const double complex p[3], double complex R) {
    return R * (p[0] + R * (p[1] / 2 + R * p[2] / 3));
}

#endif
