#include "engine/numeric/polynomial.h"

#include "engine/numeric/sparse.h"

typedef struct {
    double value, slope;
} legendre_value;

/* P_n and its derivative, for |t| < 1, by Bonnet's recurrence. */
static legendre_value legendre(int n, double t) {
    double previous = 1, value = t;
    for (int k = 2; k <= n; k++) {
        double next = ((2 * k - 1) * t * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
    }
    return (legendre_value){value, n * (previous - t * value) / (1 - t * t)};
}

enum { NEWTON_STEPS = 5 }; /* from these guesses, enough to reach rounding */

void sk_gauss_legendre(int count, double *nodes, double *weights) {
    for (int i = 0; 2 * i < count; i++) {
        double t = cos(SK_PI * (i + 0.75) / (count + 0.5));
        for (int step = 0; step < NEWTON_STEPS; step++) {
            legendre_value p = legendre(count, t);
            t -= p.value / p.slope;
        }
        double slope = legendre(count, t).slope;
        nodes[i] = -t;
        nodes[count - 1 - i] = t;
        weights[i] = weights[count - 1 - i] = 2 / ((1 - t * t) * slope * slope);
    }
}

void sk_gauss_lobatto(int degree, double *nodes) {
    nodes[0] = -1;
    nodes[degree] = 1;
    for (int i = 1; 2 * i <= degree; i++) {
        double t = cos(SK_PI * i / degree);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            /* The derivative of (1 - t^2) P' is -n (n + 1) P. */
            legendre_value p = legendre(degree, t);
            t += (1 - t * t) * p.slope / (degree * (degree + 1) * p.value);
        }
        nodes[i] = -t;
        nodes[degree - i] = t;
    }
}

void sk_barycentric_weights(const double *nodes, int count, double *weights) {
    for (int j = 0; j < count; j++) {
        double product = 1;
        for (int k = 0; k < count; k++)
            product *= k == j ? 1 : nodes[j] - nodes[k];
        weights[j] = 1 / product;
    }
}

void sk_lagrange(const double *nodes, const double *barycentric, int count, double t,
                 double *values) {
    /* Products from the left and from the right need no division, so t may be a node. */
    double product = 1;
    for (int j = 0; j < count; j++) {
        values[j] = barycentric[j] * product;
        product *= t - nodes[j];
    }
    product = 1;
    for (int j = count - 1; j >= 0; j--) {
        values[j] *= product;
        product *= t - nodes[j];
    }
}

void sk_lagrange_once(const double *nodes, int count, double t, double *values) {
    double barycentric[SK_STENCIL_MAX];
    sk_barycentric_weights(nodes, count, barycentric);
    sk_lagrange(nodes, barycentric, count, t, values);
}
