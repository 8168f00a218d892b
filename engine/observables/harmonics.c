#include "engine/observables/harmonics.h"

#include "engine/numeric/numeric.h"

#include <stdlib.h>

double sk_propagator_at(sk_propagator propagator, double phi) {
    double gap = propagator.a - propagator.b, sine = sin(phi / 2);
    return gap * gap + 4 * propagator.a * propagator.b * sine * sine;
}

void sk_modes_at(double phi, double cosines[SK_MODES], double sines[SK_MODES]) {
    double c = cos(phi), s = sin(phi);
    cosines[0] = 1;
    sines[0] = 0;
    for (int k = 1; k < SK_MODES; k++) {
        cosines[k] = cosines[k - 1] * c - sines[k - 1] * s;
        sines[k] = sines[k - 1] * c + cosines[k - 1] * s;
    }
}

/* Gives the mean of P. */
static double expand(sk_propagators p, double weight[SK_MODES]) {
    double in0 = p.in.a * p.in.a + p.in.b * p.in.b, in1 = -2 * p.in.a * p.in.b;
    double out0 = p.out.a * p.out.a + p.out.b * p.out.b, out1 = -2 * p.out.a * p.out.b;
    double mean = in0 * out0 + in1 * out1 / 2;
    for (int k = 0; k < SK_MODES; k++)
        weight[k] = k == 0;
    weight[1] = (in0 * out1 + in1 * out0) / mean;
    weight[2] = in1 * out1 / (2 * mean);
    return mean;
}

void sk_propagators_weight(sk_propagators propagators, double weight[SK_MODES]) {
    expand(propagators, weight);
}

/* The mean of cos(m phi) / P. A propagator's inverse is the sum over j of rho^|j| e^(i j phi), over
 * |a^2 - b^2|, and this is the convolution of two such. It is exact however near the pole. */
static double mean_over_p(sk_propagators p, int m) {
    double rho = fmin(p.in.a, p.in.b) / fmax(p.in.a, p.in.b);
    double sigma = fmin(p.out.a, p.out.b) / fmax(p.out.a, p.out.b);
    double between = 1, rho_m = 1, sigma_m = 1;
    for (int j = 0; j < m; j++) {
        rho_m *= rho;
        sigma_m *= sigma;
        between = between * sigma + rho_m;
    }
    return (between + (rho_m + sigma_m) * rho * sigma / (1 - rho * sigma)) /
           fabs((p.in.a - p.in.b) * (p.in.a + p.in.b) * (p.out.a - p.out.b) * (p.out.a + p.out.b));
}

void sk_harmonic_of_modes(sk_propagators propagators, int harmonic, bool weighted,
                          double weights[SK_MODES]) {
    int n = abs(harmonic), sign = harmonic < 0 ? -1 : 1;
    double mean = expand(propagators, weights);
    for (int k = 0; k < SK_MODES; k++)
        weights[k] = weighted ? (k == n) / mean
                     : n == 0 ? mean_over_p(propagators, k)
                              : mean_over_p(propagators, abs(n - k)) +
                                    sign * mean_over_p(propagators, n + k);
}

/* ---- Ratios: the trapezoidal rule, doubled until it stands still ---- */

enum { LANES = 16, MOST_BLOCKS = 1 << 12 };
#define SETTLED 1e-9

/* sin(2 pi l / LANES), and far enough on to read the cosines off it. */
#define C1 0.92387953251128675613
#define C2 0.70710678118654752440
#define C3 0.38268343236508977173
static const double CIRCLE[] = {0,   C3,  C2, C1,  1,   C1,  C2, C3, 0,  -C3,
                                -C2, -C1, -1, -C1, -C2, -C3, 0,  C3, C2, C1};
static const double *const SINES = CIRCLE, *const COSINES = CIRCLE + LANES / 4;

typedef struct {
    int harmonic;
    const double *weight, *numerator, *denominator;
    bool derivatives;
    sk_ratio_harmonic sum;
} integrand;

/* Adds `share` times the sum over LANES equally spaced angles that start at `shift`. */
SK_VECTORISED static void add_block(integrand *f, double shift, double share) {
    double cosine[SK_MODES][LANES], sine[SK_MODES][LANES], c = cos(shift), s = sin(shift);
    double wave_cos[LANES], wave_sin[LANES];
    for (int l = 0; l < LANES; l++) {
        wave_cos[l] = cosine[0][l] = 1;
        wave_sin[l] = sine[0][l] = 0;
        cosine[1][l] = COSINES[l] * c - SINES[l] * s;
        sine[1][l] = SINES[l] * c + COSINES[l] * s;
    }
    for (int k = 2; k < SK_MODES; k++) {
        for (int l = 0; l < LANES; l++) {
            cosine[k][l] = 2 * cosine[1][l] * cosine[k - 1][l] - cosine[k - 2][l];
            sine[k][l] = 2 * cosine[1][l] * sine[k - 1][l] - sine[k - 2][l];
        }
    }
    for (int k = 0; k < abs(f->harmonic); k++) {
        for (int l = 0; l < LANES; l++) {
            double next = wave_cos[l] * cosine[1][l] - wave_sin[l] * sine[1][l];
            wave_sin[l] = wave_sin[l] * cosine[1][l] + wave_cos[l] * sine[1][l];
            wave_cos[l] = next;
        }
    }
    double(*mode)[LANES] = f->harmonic < 0 ? sine : cosine;
    const double *wave = f->harmonic < 0 ? wave_sin : wave_cos;
    double slope[LANES], ratio[LANES], value = 0, magnitude = 0;
#pragma omp simd reduction(+ : value, magnitude)
    for (int l = 0; l < LANES; l++) {
        double weight = 0, above = 0, below = 0;
#pragma GCC unroll 6
        for (int k = 0; k < SK_MODES; k++) {
            weight += f->weight[k] * cosine[k][l];
            above += f->numerator[k] * mode[k][l];
            below += f->denominator[k] * cosine[k][l];
        }
        double inverse = 1 / below;
        ratio[l] = above * inverse;
        slope[l] = share * wave[l] * weight * inverse;
        value += slope[l] * above;
        magnitude += fabs(slope[l] * above);
    }
    f->sum.value += value;
    f->sum.magnitude += magnitude;
    for (int k = 0; f->derivatives && k < SK_MODES; k++) {
        double by_numerator = 0, by_denominator = 0;
#pragma omp simd reduction(+ : by_numerator, by_denominator)
        for (int l = 0; l < LANES; l++) {
            by_numerator += slope[l] * mode[k][l];
            by_denominator -= slope[l] * ratio[l] * cosine[k][l];
        }
        f->sum.by_numerator[k] += by_numerator;
        f->sum.by_denominator[k] += by_denominator;
    }
}

sk_ratio_harmonic sk_harmonic_of_ratio(int harmonic, const double weight[SK_MODES],
                                       const double numerator[SK_MODES],
                                       const double denominator[SK_MODES], bool derivatives) {
    integrand f = {harmonic, weight, numerator, denominator, .derivatives = derivatives};
    double step = 2 * SK_PI / LANES, change = 0;
    add_block(&f, 0, 1);
    add_block(&f, step / 2, 1);
    int blocks = 2;
    for (bool settled = false; !settled && blocks < MOST_BLOCKS; blocks *= 2) {
        double coarser = f.sum.value;
        /* The integrand is even, so each new block also stands for its mirror image. */
        for (int i = 1; i < blocks; i += 2)
            add_block(&f, i * step / (2 * blocks), 2);
        change = fabs(f.sum.value - 2 * coarser);
        settled = LANES * blocks >= 2 * (abs(harmonic) + SK_MODES) &&
                  !(change > SETTLED * f.sum.magnitude);
    }
    double scale = (harmonic ? 2.0 : 1.0) / (LANES * blocks);
    f.sum.value *= scale;
    f.sum.magnitude *= scale;
    f.sum.error = change * scale;
    for (int k = 0; k < SK_MODES; k++) {
        f.sum.by_numerator[k] *= scale;
        f.sum.by_denominator[k] *= scale;
    }
    return f.sum;
}
