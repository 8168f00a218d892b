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

typedef double quad __attribute__((vector_size(4 * sizeof(double)), aligned(8), may_alias));

typedef struct {
    int harmonic;
    const double *weight, *numerator, *denominator;
    bool derivatives;
    quad value, magnitude, by_numerator[SK_MODES], by_denominator[SK_MODES];
} integrand;

SK_INLINE double sum_of(const quad *lanes) {
    return ((*lanes)[0] + (*lanes)[1]) + ((*lanes)[2] + (*lanes)[3]);
}

/* Adds `share` times the integrand at LANES equally spaced angles that start at `shift`. */
SK_INLINE void add_block(integrand *f, double shift, double share) {
    double c = cos(shift), s = sin(shift);
    bool odd = f->harmonic < 0;
    for (int l = 0; l < LANES; l += 4) {
        quad one = {1, 1, 1, 1}, zero = {0}, weight = zero, above = zero, below = zero;
        quad cos_phi = *(const quad *)(COSINES + l) * c - *(const quad *)(SINES + l) * s;
        quad sin_phi = *(const quad *)(SINES + l) * c + *(const quad *)(COSINES + l) * s;
        quad cosine[SK_MODES] = {one, cos_phi},
             mode[SK_MODES] = {odd ? zero : one, odd ? sin_phi : cos_phi};
#pragma GCC unroll 6
        for (int k = 0; k < SK_MODES; k++) {
            if (k >= 2) {
                cosine[k] = 2 * cos_phi * cosine[k - 1] - cosine[k - 2];
                mode[k] = 2 * cos_phi * mode[k - 1] - mode[k - 2];
            }
            weight += f->weight[k] * cosine[k];
            above += f->numerator[k] * mode[k];
            below += f->denominator[k] * cosine[k];
        }
        quad wave = mode[0], next = mode[1];
        for (int k = 0; k < abs(f->harmonic); k++) {
            quad after = 2 * cos_phi * next - wave;
            wave = next;
            next = after;
        }
        quad inverse = 1 / below, slope = share * wave * weight * inverse, term = slope * above;
        f->value += term;
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            term[i] = fabs(term[i]);
        f->magnitude += term;
        if (!f->derivatives)
            continue;
#pragma GCC unroll 6
        for (int k = 0; k < SK_MODES; k++) {
            f->by_numerator[k] += slope * mode[k];
            f->by_denominator[k] -= slope * above * inverse * cosine[k];
        }
    }
}

SK_VECTORISED sk_ratio_harmonic sk_harmonic_of_ratio(int harmonic, const double weight[SK_MODES],
                                                     const double numerator[SK_MODES],
                                                     const double denominator[SK_MODES],
                                                     bool derivatives) {
    integrand f = {harmonic, weight, numerator, denominator, .derivatives = derivatives};
    double step = 2 * SK_PI / LANES, change = 0;
    add_block(&f, 0, 1);
    add_block(&f, step / 2, 1);
    int blocks = 2;
    for (bool settled = false; !settled && blocks < MOST_BLOCKS; blocks *= 2) {
        double coarser = sum_of(&f.value);
        /* The integrand is even, so each new block also stands for its mirror image. */
        for (int i = 1; i < blocks; i += 2)
            add_block(&f, i * step / (2 * blocks), 2);
        change = fabs(sum_of(&f.value) - 2 * coarser);
        settled = LANES * blocks >= 2 * (abs(harmonic) + SK_MODES) &&
                  !(change > SETTLED * sum_of(&f.magnitude));
    }
    double scale = (harmonic ? 2.0 : 1.0) / (LANES * blocks);
    sk_ratio_harmonic found = {scale * sum_of(&f.value), scale * change,
                               .magnitude = scale * sum_of(&f.magnitude)};
    for (int k = 0; k < SK_MODES && derivatives; k++) {
        found.by_numerator[k] = scale * sum_of(&f.by_numerator[k]);
        found.by_denominator[k] = scale * sum_of(&f.by_denominator[k]);
    }
    return found;
}
