/* Dependence on phi. With P = (k.g)(k'.g), P times a cross section is a short series in cos k phi
 * or in sin k phi, so each value and harmonic of a cross section is a sum of its coefficients with
 * fixed weights. Harmonic 0 is the mean, n > 0 the mean with 2 cos n phi, n < 0 with 2 sin |n| phi.
 */
#ifndef SK_HARMONICS_H
#define SK_HARMONICS_H

#include <stdbool.h>

/* k = 0 to 4, and one more for a spin along the beam. */
enum { SK_MODES = 6 };

/* a^2 + b^2 - 2 a b cos phi */
typedef struct {
    double a, b;
} sk_propagator;

typedef struct {
    sk_propagator in, out;
} sk_propagators;

double sk_propagator_at(sk_propagator propagator, double phi);

/* cos k phi and sin k phi. */
void sk_modes_at(double phi, double cosines[SK_MODES], double sines[SK_MODES]);
/* The coefficients of cos k phi in P over its mean. */
void sk_propagators_weight(sk_propagators propagators, double weight[SK_MODES]);
/* The harmonic of each mode over P, or if `weighted` over the mean of P. The modes are sines for a
 * negative harmonic, else cosines. */
void sk_harmonic_of_modes(sk_propagators propagators, int harmonic, bool weighted,
                          double weights[SK_MODES]);

typedef struct {
    double value, error;
    double magnitude; /* the same mean, of the absolute value */
    double by_numerator[SK_MODES], by_denominator[SK_MODES]; /* derivatives of the value */
} sk_ratio_harmonic;

/* The harmonic of weight times numerator over denominator. Each is a cosine series, but the
 * numerator has sines for a negative harmonic. */
sk_ratio_harmonic sk_harmonic_of_ratio(int harmonic, const double weight[SK_MODES],
                                       const double numerator[SK_MODES],
                                       const double denominator[SK_MODES], bool derivatives);

#endif
