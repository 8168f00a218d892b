/* The lowest moments that are not conserved. Along a leg each gains the exponential of this. */
#ifndef SK_MOMENTS_H
#define SK_MOMENTS_H

#include "engine/qcd/coupling.h"

typedef enum {
    SK_TENSOR_CHARGE, /* N = 1 */
    SK_TENSOR_QUARK,  /* N = 2 */
    SK_TENSOR_GLUON   /* N = 2 */
} sk_tensor_moment;

double sk_tensor_exponent(sk_tensor_moment moment, skew_order order, const sk_leg *leg);

/* The axial charge of all active flavors, at two loops. */
static inline double sk_axial_exponent(const sk_leg *leg) {
    return -2 * leg->nf * leg->two_loop_tau;
}

#endif
