#include "engine/qcd/moments.h"

#include "engine/qcd/one_loop.h"

double sk_tensor_exponent(sk_tensor_moment moment, skew_order order, const sk_leg *leg) {
    /* The anomalous dimensions at one loop and at two, each a + nf b. At one loop they are
     * CF (3/2 - 2 S) and 11/2 - nf/3 - 2 CA S, with S = 1 + ... + 1/N. */
    static const struct {
        double a, b;
    } GAMMA[][2] = {
        [SK_TENSOR_CHARGE] = {{-0.5 * SK_CF, 0}, {-181.0 / 18, 13.0 / 27}},
        [SK_TENSOR_QUARK] = {{-1.5 * SK_CF, 0}, {-31.0 / 2, 1}},
        [SK_TENSOR_GLUON] = {{5.5 - 3 * SK_CA, -1.0 / 3}, {-171.0 / 8, 19.0 / 8}},
    };
    double one_loop = GAMMA[moment][0].a + leg->nf * GAMMA[moment][0].b;
    double two_loop = GAMMA[moment][1].a + leg->nf * GAMMA[moment][1].b;
    return leg->tau * one_loop + (order == SKEW_NLO ? leg->two_loop_tau * two_loop : 0);
}
