/* d alpha / d tau = -2 pi b0 (alpha + c1 alpha^2 + c2 alpha^3) */
#include "engine/qcd/coupling_series.h"

#include "engine/numeric/numeric.h"

/* The nearest singularity is the Landau pole, which the higher loops bring to a finite tau. */
double sk_coupling_series_reach(sk_beta_function beta, double alpha) {
    double higher_loops = alpha * (fabs(beta.c1) + alpha * fabs(beta.c2));
    return 0.12 / (2 * SK_PI * beta.b0 * fmax(higher_loops, 0.2));
}

void sk_coupling_series_start(sk_coupling_series *series, sk_beta_function beta, double alpha,
                              double step) {
    series->beta = beta;
    series->step = step;
    series->count = 1;
    series->alpha[0] = alpha;
}

/* Term k of a product. */
static double convolve(const double *a, const double *b, int k) {
    double sum = 0;
    for (int j = 0; j <= k; j++)
        sum += a[j] * b[k - j];
    return sum;
}

void sk_coupling_series_extend(sk_coupling_series *series) {
    const sk_beta_function *beta = &series->beta;
    int k = series->count++ - 1;
    double *alpha = series->alpha, square = series->square[k] = convolve(alpha, alpha, k);
    double slope = alpha[k] + beta->c1 * square + beta->c2 * convolve(alpha, series->square, k);
    alpha[k + 1] = -2 * SK_PI * beta->b0 * series->step * slope / (k + 1);
}

double sk_coupling_series_sum(const sk_coupling_series *series) {
    double sum = 0;
    for (int k = series->count - 1; k >= 0; k--)
        sum += series->alpha[k];
    return sum;
}
