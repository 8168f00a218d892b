/* Quadrature on SK_LANES points at once. Call these from SK_VECTORISED functions. */
#ifndef SK_LANES_H
#define SK_LANES_H

#include "engine/numeric/elementary.h"
#include "engine/numeric/polynomial.h"
#include "engine/numeric/sparse.h"
#include "engine/qcd/one_loop.h"

/* Gauss-Legendre on [0, 1]. */
typedef struct {
    double at[SK_LANES], weight[SK_LANES];
} sk_lane_rule;

static inline sk_lane_rule sk_lane_rule_gauss(void) {
    sk_lane_rule rule;
    sk_gauss_legendre(SK_LANES, rule.at, rule.weight);
    for (int i = 0; i < SK_LANES; i++) {
        rule.at[i] = (1 + rule.at[i]) / 2;
        rule.weight[i] /= 2;
    }
    return rule;
}

/* Lagrange polynomials on [-1, 1]. Scaling a barycentric weight scales its polynomial. */
typedef struct {
    int count;
    double nodes[SK_STENCIL_MAX], barycentric[SK_STENCIL_MAX];
} sk_lagrange_basis;

/* On the nodes of Gauss-Legendre, whose weights it also gives. */
static inline sk_lagrange_basis sk_lagrange_basis_gauss(int count, double weights[SK_STENCIL_MAX]) {
    sk_lagrange_basis basis = {.count = count};
    sk_gauss_legendre(count, basis.nodes, weights);
    sk_barycentric_weights(basis.nodes, count, basis.barycentric);
    return basis;
}

typedef struct {
    double of[SK_STENCIL_MAX][SK_LANES];
} sk_lane_basis;

/* Four lanes. Arrays of them stay in registers, where arrays of doubles do not. */
typedef double sk_quad __attribute__((vector_size(4 * sizeof(double)), aligned(8), may_alias));
enum { SK_QUADS = SK_LANES / 4 };

/* Each polynomial at each t, times that lane's factor. */
SK_INLINE void sk_lagrange_at_lanes(const sk_lagrange_basis *basis, const double *t,
                                    const double *factor, sk_lane_basis *restrict values) {
    sk_quad at[SK_QUADS], rising[SK_QUADS], falling[SK_QUADS];
#pragma GCC unroll 4
    for (int q = 0; q < SK_QUADS; q++) {
        at[q] = ((const sk_quad *)t)[q];
        rising[q] = ((const sk_quad *)factor)[q];
        falling[q] = (sk_quad){1, 1, 1, 1};
    }
    for (int k = 0; k < basis->count; k++) {
        double node = basis->nodes[k], weight = basis->barycentric[k];
#pragma GCC unroll 4
        for (int q = 0; q < SK_QUADS; q++) {
            ((sk_quad *)values->of[k])[q] = weight * rising[q];
            rising[q] *= at[q] - node;
        }
    }
    for (int k = basis->count - 1; k >= 0; k--) {
        double node = basis->nodes[k];
#pragma GCC unroll 4
        for (int q = 0; q < SK_QUADS; q++) {
            ((sk_quad *)values->of[k])[q] *= falling[q];
            falling[q] *= at[q] - node;
        }
    }
}

/* Adds up the products in four lanes. */
SK_INLINE void sk_lanes_multiply(const double *a, const double *b, sk_quad *sum) {
    const sk_quad *left = (const sk_quad *)a, *right = (const sk_quad *)b;
    _Static_assert(SK_QUADS == 4, "the sum is written out");
    *sum = (left[0] * right[0] + left[1] * right[1]) + (left[2] * right[2] + left[3] * right[3]);
}

/* Adds to sums[k] the sum over the lanes of `values` times polynomial k. */
SK_INLINE void sk_lanes_project(const sk_lane_basis *polynomials, int count, const double *values,
                                double *sums) {
    for (int k = 0; k < count; k++) {
        sk_quad sum;
        sk_lanes_multiply(polynomials->of[k], values, &sum);
        sums[k] += (sum[0] + sum[2]) + (sum[1] + sum[3]);
    }
}

#endif
