/* The two-loop kernels in the MS-bar scheme, and how each spin arranges them. With s the mirror
 * sign (-1 for qg and gq, else 1), and up to a power of 2 xi, a kernel is
 *
 *     ordered(X, Y) - s ordered(Xb, Yb)                           for xi < x < y,
 *     ordered(X, Y) + unordered(X, Y) + s unordered(Xb, Yb)       for |x| < xi and x < y.
 *
 * Evaluate it through slice.h: as they stand, these sums can lose every digit. */
#ifndef SK_TWO_LOOP_KERNEL_H
#define SK_TWO_LOOP_KERNEL_H

#include "engine/qcd/two_loop/pairs.h"

/* constant + nf * per_flavor */
typedef struct {
    double constant, per_flavor;
} sk_flavored;

typedef struct {
    double constant[SK_LANES], per_flavor[SK_LANES];
} sk_flavored_lanes;

/* Adds factor times a formula to `sum`. */
typedef void sk_two_loop_part(const sk_pairs *pairs, double factor, sk_flavored_lanes *sum);

typedef struct {
    sk_two_loop_part *ordered, *unordered;
    sk_parton target, source;
    int parity; /* of the source: the kernel holds for no other */
    bool soft;  /* it has a pole at y = x, and a local term */
} sk_two_loop_kernel;

/* ps is the part of qq that only the singlet has. */
extern const sk_two_loop_kernel SK_TWO_LOOP_ODD, SK_TWO_LOOP_EVEN;
extern const sk_two_loop_kernel SK_TWO_LOOP_PS_V, SK_TWO_LOOP_QG_V, SK_TWO_LOOP_GQ_V,
    SK_TWO_LOOP_GG_V;
extern const sk_two_loop_kernel SK_TWO_LOOP_PS_A, SK_TWO_LOOP_QG_A, SK_TWO_LOOP_GQ_A,
    SK_TWO_LOOP_GG_A;
extern const sk_two_loop_kernel SK_TWO_LOOP_ODD_T, SK_TWO_LOOP_EVEN_T, SK_TWO_LOOP_GG_T;

/* qq is for the singlet quark's parity and lone for the other. NULL where the spin has none. */
typedef struct {
    const sk_two_loop_kernel *lone, *qq, *ps, *qg, *gq, *gg;
} sk_two_loop_spin;

const sk_two_loop_spin *sk_two_loop_spin_find(skew_spin spin);

static inline int sk_two_loop_mirror_sign(const sk_two_loop_kernel *kernel) {
    return kernel->target == kernel->source ? 1 : -1;
}

/* What multiplies H(x) outside the integrals, for x other than xi and 1. `pole` is the integral of
 * 1 / |y - x| over y > x above xi, and over all of [-1, 1] below, on the kernel's own points. */
sk_flavored sk_two_loop_local_term(const sk_two_loop_kernel *kernel, double xi, sk_point x,
                                   double pole);

#endif
