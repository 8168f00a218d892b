#include "engine/grids/spread.h"

#include "engine/numeric/polynomial.h"
#include "engine/numeric/sparse.h"

/* Relative to xi: a node meant to be 0 may miss it by this much. */
#define ROUNDING 1e-9

double sk_variable_at(const sk_variable *variable, double x) {
    double xi = variable->xi, mirrored = variable->inside < 0 ? -x : x;
    switch (variable->kind) {
    case SK_LOG_X:
        return log(mirrored);
    case SK_LOG_X_PLUS_XI:
        return mirrored >= -ROUNDING * xi ? log(mirrored + xi) : NAN;
    case SK_LOG_GAP:
        return log(fabs(variable->inside) > xi ? mirrored - xi : xi - mirrored);
    case SK_LOGIT:
        return log(mirrored / (1 - mirrored));
    default:
        return x;
    }
}

/* By what factor |x| + xi changes over the nodes; 0 if they lie on both sides of x = 0. */
static double growth(double xi, const double *x, int count) {
    double low = x[0], high = x[0];
    for (int k = 1; k < count; k++) {
        low = x[k] < low ? x[k] : low;
        high = x[k] > high ? x[k] : high;
    }
    if (low * high < -ROUNDING * xi * xi)
        return 0;
    double ratio = (fabs(high) + xi) / (fabs(low) + xi);
    return ratio < 1 ? 1 / ratio : ratio;
}

bool sk_on_one_side(double xi, const double *x, int count) {
    return growth(xi, x, count) > 0;
}

/* The sum of the weights' sizes in the middle of the first two nodes. */
static double amplification(const sk_variable *variable, const double *x, int count) {
    double nodes[SK_STENCIL_MAX] = {0}, weights[SK_STENCIL_MAX], sum = 0;
    for (int k = 0; k < count; k++)
        nodes[k] = sk_variable_at(variable, x[k]);
    sk_lagrange_once(nodes, count, (nodes[0] + nodes[1]) / 2, weights);
    for (int k = 0; k < count; k++)
        sum += fabs(weights[k]);
    return sum;
}

sk_variable sk_most_even(double xi, const double *x, int count) {
    /* A GPD is a power of x over a wide range, which no polynomial in x itself follows. The
     * limit is irrational so that no round grid sits on it. */
    sk_variable best = {growth(xi, x, count) > SK_PI ? SK_LOG_X_PLUS_XI : SK_LINEAR, xi,
                        (x[0] + x[1]) / 2};
    double least = amplification(&best, x, count);
    for (sk_variable trial = best; trial.kind++ < SK_LOGIT;) {
        double amplified = amplification(&trial, x, count);
        /* The margin keeps the choice from flickering, and rounding from making it. */
        if (amplified < 0.98 * least) {
            best = trial;
            least = amplified;
        }
    }
    return best;
}
