/* Hermitian forms in x = (1, the form factors): the sum of conj(x_i) G_ij x_j. A form of order n is
 * n^2 real numbers, with Re G_ij on and above the diagonal, and Im G_ij at its mirror image. */
#ifndef SK_HERMITIAN_H
#define SK_HERMITIAN_H

#include "engine/numeric/numeric.h"
#include "engine/observables/schemes.h"

enum { SK_FORM_MAX = SK_ORDER_MAX * SK_ORDER_MAX };

/* The orders are odd, so a form is one number and then groups of four. */
typedef double sk_form_lanes
    __attribute__((vector_size(4 * sizeof(double)), aligned(8), may_alias));

typedef struct {
    double re[SK_ORDER_MAX], im[SK_ORDER_MAX];
} sk_form_argument;

/* What a form's numbers multiply. */
SK_INLINE void sk_form_monomials(int n, const sk_form_argument *x, double *monomials) {
#pragma GCC unroll 5
    for (int i = 0; i < n; i++) {
        monomials[i * n + i] = x->re[i] * x->re[i] + x->im[i] * x->im[i];
#pragma GCC unroll 4
        for (int j = i + 1; j < n; j++) {
            monomials[i * n + j] = 2 * (x->re[i] * x->re[j] + x->im[i] * x->im[j]);
            monomials[j * n + i] = 2 * (x->im[i] * x->re[j] - x->re[i] * x->im[j]);
        }
    }
}

SK_INLINE double sk_form_value(int n, const double *form, const double *monomials) {
    sk_form_lanes sum = {0};
#pragma GCC unroll 6
    for (int i = 1; i < n * n; i += 4)
        sum += *(const sk_form_lanes *)(form + i) * *(const sk_form_lanes *)(monomials + i);
    return form[0] * monomials[0] + (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* Adds `weight` times `form` to `sum`. */
SK_INLINE void sk_form_add(int n, double weight, const double *form, double *sum) {
    sum[0] += weight * form[0];
#pragma omp simd
    for (int i = 1; i < n * n; i++)
        sum[i] += weight * form[i];
}

/* The derivatives by the real and imaginary parts of x, which are those of 2 G x. */
SK_INLINE void sk_form_gradient(int n, const double *form, const sk_form_argument *x,
                                sk_form_argument *gradient) {
#pragma GCC unroll 4
    for (int i = 1; i < n; i++) {
        double re = 0, im = 0;
#pragma GCC unroll 5
        for (int j = 0; j < n; j++) {
            double real = i < j ? form[i * n + j] : form[j * n + i];
            double imaginary = i < j ? form[j * n + i] : i > j ? -form[i * n + j] : 0;
            re += real * x->re[j] - imaginary * x->im[j];
            im += real * x->im[j] + imaginary * x->re[j];
        }
        gradient->re[i] = 2 * re;
        gradient->im[i] = 2 * im;
    }
}

/* The sum of the sizes of the form's terms, whatever the phases of x. */
static inline double sk_form_magnitude(int n, const double *form, const double *moduli) {
    double sum = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            sum += (i == j ? 1 : 2) * fabs(form[i * n + j]) * moduli[i] * moduli[j];
    return sum;
}

#endif
