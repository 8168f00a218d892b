/* Four-vectors, two-spinors and 2 x 2 matrices. */
#ifndef SK_SPINORS_H
#define SK_SPINORS_H

#include <complex.h>

/* Held as a0 + a3, a0 - a3, a1 and a2, so that nothing cancels at high energy. */
typedef struct {
    double complex plus, minus, one, two;
} sk_four_vector;

/* A row or a column. */
typedef struct {
    double complex up, down;
} sk_spinor;

/* The rows (a, b) and (c, d). */
typedef struct {
    double complex a, b, c, d;
} sk_spin_matrix;

/* CMPLX, which glibc does not offer to clang. */
static inline double complex sk_complex(double re, double im) {
    union {
        double parts[2];
        double complex whole;
    } z = {{re, im}};
    return z.whole;
}

static inline double complex sk_times_i(double complex z) {
    return sk_complex(-cimag(z), creal(z));
}

static inline double complex sk_four_dot(sk_four_vector a, sk_four_vector b) {
    return (a.plus * b.minus + a.minus * b.plus) / 2 - a.one * b.one - a.two * b.two;
}

/* f a + g b */
static inline sk_four_vector sk_four_sum(double f, sk_four_vector a, double g, sk_four_vector b) {
    return (sk_four_vector){f * a.plus + g * b.plus, f * a.minus + g * b.minus,
                            f * a.one + g * b.one, f * a.two + g * b.two};
}

static inline double complex sk_four_energy(sk_four_vector a) {
    return (a.plus + a.minus) / 2;
}

/* sigma.a, of the three space components */
static inline sk_spin_matrix sk_sigma_dot(sk_four_vector a) {
    double complex three = (a.plus - a.minus) / 2;
    return (sk_spin_matrix){three, a.one - sk_times_i(a.two), a.one + sk_times_i(a.two), -three};
}

/* a0 + sigma.a */
static inline sk_spin_matrix sk_with_sigma(sk_four_vector a) {
    return (sk_spin_matrix){a.plus, a.one - sk_times_i(a.two), a.one + sk_times_i(a.two), a.minus};
}

/* a0 - sigma.a */
static inline sk_spin_matrix sk_against_sigma(sk_four_vector a) {
    return (sk_spin_matrix){a.minus, sk_times_i(a.two) - a.one, -a.one - sk_times_i(a.two), a.plus};
}

static inline sk_spinor sk_row_times(sk_spinor row, sk_spin_matrix m) {
    return (sk_spinor){row.up * m.a + row.down * m.c, row.up * m.b + row.down * m.d};
}

static inline sk_spinor sk_times_column(sk_spin_matrix m, sk_spinor column) {
    return (sk_spinor){m.a * column.up + m.b * column.down, m.c * column.up + m.d * column.down};
}

static inline sk_spin_matrix sk_spin_unit(double complex factor) {
    return (sk_spin_matrix){factor, 0, 0, factor};
}

static inline sk_spin_matrix sk_spin_times(double complex f, sk_spin_matrix m) {
    return (sk_spin_matrix){f * m.a, f * m.b, f * m.c, f * m.d};
}

/* m + f n */
static inline sk_spin_matrix sk_spin_add(sk_spin_matrix m, double complex f, sk_spin_matrix n) {
    return (sk_spin_matrix){m.a + f * n.a, m.b + f * n.b, m.c + f * n.c, m.d + f * n.d};
}

static inline sk_spin_matrix sk_spin_product(sk_spin_matrix m, sk_spin_matrix n) {
    return (sk_spin_matrix){m.a * n.a + m.b * n.c, m.a * n.b + m.b * n.d, m.c * n.a + m.d * n.c,
                            m.c * n.b + m.d * n.d};
}

/* Tr(m n^dagger) */
static inline double complex sk_spin_trace(sk_spin_matrix m, sk_spin_matrix n) {
    return m.a * conj(n.a) + m.b * conj(n.b) + m.c * conj(n.c) + m.d * conj(n.d);
}

#endif
