/* Helpers for loops over SK_LANES points. They are inlined, to get their caller's vector unit. */
#ifndef SK_TWO_LOOP_LANES_H
#define SK_TWO_LOOP_LANES_H

#include "engine/qcd/one_loop.h"

#include <stdint.h>

/* The compiler would turn `?:` into a branch around the arithmetic that feeds it. */
SK_INLINE double sk_pick(bool condition, double if_true, double if_false) {
    union {
        double value;
        uint64_t bits;
    } yes = {if_true}, no = {if_false};
    uint64_t mask = condition ? UINT64_MAX : 0;
    yes.bits = (yes.bits & mask) | (no.bits & ~mask);
    return yes.value;
}

/* The Lagrange polynomials of `count` nodes at each t: values[polynomial][lane]. */
SK_INLINE void sk_lagrange_lanes(const double *restrict nodes, const double *restrict barycentric,
                                 int count, const double *restrict t,
                                 double (*restrict values)[SK_LANES]) {
    double left[SK_LANES], right[SK_LANES];
    for (int i = 0; i < SK_LANES; i++)
        left[i] = right[i] = 1;
    for (int k = 0; k < count; k++) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            values[k][i] = barycentric[k] * left[i];
            left[i] *= t[i] - nodes[k];
        }
    }
    for (int k = count - 1; k >= 0; k--) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            values[k][i] *= right[i];
            right[i] *= t[i] - nodes[k];
        }
    }
}

#endif
