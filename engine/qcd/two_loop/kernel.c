#include "engine/qcd/two_loop/kernel.h"

static const sk_two_loop_spin SPINS[] = {
    [SKEW_UNPOLARIZED] = {&SK_TWO_LOOP_EVEN, &SK_TWO_LOOP_ODD, &SK_TWO_LOOP_PS_V, &SK_TWO_LOOP_QG_V,
                          &SK_TWO_LOOP_GQ_V, &SK_TWO_LOOP_GG_V},
    [SKEW_POLARIZED] = {&SK_TWO_LOOP_ODD, &SK_TWO_LOOP_EVEN, &SK_TWO_LOOP_PS_A, &SK_TWO_LOOP_QG_A,
                        &SK_TWO_LOOP_GQ_A, &SK_TWO_LOOP_GG_A},
    [SKEW_TRANSVERSITY] = {&SK_TWO_LOOP_EVEN_T, &SK_TWO_LOOP_ODD_T, .gg = &SK_TWO_LOOP_GG_T},
};

const sk_two_loop_spin *sk_two_loop_spin_find(skew_spin spin) {
    return &SPINS[spin];
}

/* The soft-gluon strength, relative to one loop. */
static const sk_flavored KAPPA = {SK_CA * (67.0 / 18 - SK_ZETA2), -5.0 / 9};

/* The coefficients of delta(1 - z) in the forward kernels. */
/* clang-format off */
static const sk_flavored ENDPOINT[SK_PARTONS] = {
    [SK_QUARK] = {SK_CF * SK_CF * (3.0 / 8 - 3 * SK_ZETA2 + 6 * SK_ZETA3)
                  + SK_CF * SK_CA * (17.0 / 24 + 11 * SK_ZETA2 / 3 - 3 * SK_ZETA3),
                  -SK_CF * (1.0 / 12 + 2 * SK_ZETA2 / 3)},
    [SK_GLUON] = {SK_CA * SK_CA * (8.0 / 3 + 3 * SK_ZETA3),
                  -(SK_CF / 2 + 2 * SK_CA / 3)},
};
/* clang-format on */

sk_flavored sk_two_loop_local_term(const sk_two_loop_kernel *kernel, double xi, sk_point x,
                                   double pole) {
    if (!kernel->soft)
        return (sk_flavored){0, 0};
    double ends = x.rest * (x.gap > 0 ? x.rest : 1 + x.x) / (fabs(x.gap) * (x.x + xi));
    double soft =
        (kernel->source == SK_GLUON ? SK_CA : SK_CF) * (log(ends) - (x.gap > 0 ? 2 : 1) * pole);
    sk_flavored endpoint = ENDPOINT[kernel->source];
    return (sk_flavored){endpoint.constant + KAPPA.constant * soft,
                         endpoint.per_flavor + KAPPA.per_flavor * soft};
}
