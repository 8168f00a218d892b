/* The notation in which the two-loop kernels are written. pairs.h defines the variables. */
#ifndef SK_TWO_LOOP_FORMULA_H
#define SK_TWO_LOOP_FORMULA_H

#include "engine/qcd/two_loop/kernel.h"

#define CF SK_CF
#define CA SK_CA
#define Z2 SK_ZETA2

SK_INLINE double square(double value) {
    return value * value;
}

/* plain + beta0 * with_beta0 + nf * with_nf, where beta0 = 11 - 2 nf / 3. */
SK_INLINE sk_flavored terms(double plain, double with_beta0, double with_nf) {
    return (sk_flavored){plain + 11 * with_beta0, with_nf - 2.0 / 3 * with_beta0};
}

SK_INLINE sk_flavored times_nf(double value) {
    return (sk_flavored){0, value};
}

SK_INLINE sk_flavored plus(sk_flavored a, sk_flavored b) {
    return (sk_flavored){a.constant + b.constant, a.per_flavor + b.per_flavor};
}

/* Names the variables of lane i of `at`. Formulas multiply by iY = 1/Y and iYb = 1/Yb, since
 * divisions would take most of their time. */
#define VARIABLES                                                                                  \
    __attribute__((unused)) const double X = at->x.X, Xb = at->x.Xb, Y = at->Y[i], Yb = at->Yb[i], \
                                         iY = at->over_Y[i], iYb = at->over_Yb[i], iY2 = iY * iY,  \
                                         iYb2 = iYb * iYb, L = at->x.L, M = at->x.M, N = at->N[i], \
                                         u = L - N, v = at->v[i]

/* Defines a sk_two_loop_part by the body that follows, which returns its value in lane i. */
#define PART(name)                                                                                 \
    SK_INLINE sk_flavored name##_in_lane(const sk_pairs *at, int i);                               \
    SK_VECTORISED static void name(const sk_pairs *restrict at, double factor,                     \
                                   sk_flavored_lanes *restrict sum) {                              \
        _Pragma("omp simd") for (int i = 0; i < SK_LANES; i++) {                                   \
            add_in_lane(sum, i, factor, name##_in_lane(at, i));                                    \
        }                                                                                          \
    }                                                                                              \
    SK_INLINE sk_flavored name##_in_lane(const sk_pairs *at, int i)

SK_INLINE void add_in_lane(sk_flavored_lanes *sum, int i, double factor, sk_flavored value) {
    sum->constant[i] += factor * value.constant;
    sum->per_flavor[i] += factor * value.per_flavor;
}

#endif
