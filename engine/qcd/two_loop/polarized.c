/* The two-loop kernels of the polarized singlet: from equations 174 to 185 of Belitsky, Freund and
 * Mueller, hep-ph/9912379. */
#include "engine/qcd/two_loop/shapes.h"

/* clang-format off */
PART(ps_ordered) {
    VARIABLES;
    return times_nf(CF * X * iYb * (u * u - u));
}

PART(ps_unordered) {
    VARIABLES;
    return times_nf(CF * X * iYb * (L - L * L));
}

PART(qg_ordered) {
    VARIABLES;
    ladders h = LADDERS(qg_a_shape, -1);
    double F = h.F, Fb = h.Fb;
    double cf = 5 * X * iY * iYb + (2 * F - 3 * X * iYb2 + 2 * X * iY * iYb) * u - Fb * u * u;
    double ca = -4 * F - 6 * X * iY * iYb - 2 * (F - 2 * X * iYb2) * u
                + (F - 3 * X * iYb2) * u * u - h.crossed;
    return times_nf((qg_common(at, i, h) + CF * cf + CA * ca) / 2);
}

PART(qg_unordered) {
    VARIABLES;
    double F = SHAPE(qg_a_shape);
    double cf = F * (L * L - 2 * L - 2 * L * M) + 3 * X * iYb2 * L;
    double ca = (6 * Yb - 4 * Y) * X * iY * iYb2 * L + F * (2 * L - L * L)
                + 3 * X * square(L * iYb);
    return times_nf((CF * cf + CA * ca) / 2);
}

PART(gq_ordered) {
    VARIABLES;
    ladders h = LADDERS(gq_a_shape, -1);
    double F = h.F, Fb = h.Fb, S = F + Fb;
    double cf = -3 * X * (1 + X) * iY + (X * X * iYb + 2 * X * (Xb - X) * iY) * u
                - (X * (Xb + Yb) + Xb * Y) * iY * iYb * v + F * u * u - S * v * v;
    double ca = (26.0 / 3 - 4 * Z2) * F - 2 * X * iY
                - 2 * (X * (Xb - X) * iY + 5 * X * Xb * iYb) * u
                + 2 * (Xb - X) * (X * iY - Xb * iYb) * v - (Fb + 3 * X * X * iYb) * u * u
                + S * square(v - u) - h.direct + h.crossed;
    return terms(CF / 2 * (CF * cf + CA * ca), CF / 2 * (-2.0 / 3 * F + 2 * X * iY + S * v), 0);
}

PART(gq_unordered) {
    VARIABLES;
    double F = SHAPE(gq_a_shape);
    double cf = -(X * X * iYb + X * (1 + Xb) * iY) * L - F * L * L;
    double ca = 2 * (5 * X * Xb * iYb + X * iY) * L + F * (L * L - 4 * L - 2 * L * M)
                + 3 * X * X * iYb * L * L;
    return terms(CF / 2 * (CF * cf + CA * ca), CF / 2 * F * L, 0);
}

PART(gg_ordered) {
    VARIABLES;
    double a = square(X * iY);
    double ca = -15.0 / 4 * a - 6 * X * Xb * iY * iYb + X * (X + Yb) * iY2 * iYb
                - (2 * X * iY * iYb + X * (X - 6 * Xb) * iYb2) * u;
    double beta0 = 5.0 / 2 * a - X * (Yb + X * Y) * iY2 * iYb;
    double nf = X * (1 - 2 * X * Yb) * iY2 * iYb + X * X * iY * iYb * u
                - X * iYb2 * (u + X * u * u / 2);
    return plus(chiral_even_gluon_common(at, i, LADDERS(gg_a_shape, +1), -1),
                terms(CA * CA * ca, CA / 2 * beta0, CF * nf));
}

PART(gg_unordered) {
    VARIABLES;
    double ca = (3 * (Xb - X) * X * iY * iYb + X * (X - 6 * Xb) * iYb2) * L
                - 2 * square(X * L * iYb) + (3 * X - Y - 2 * X * X) * iYb2 * L * M;
    return terms(CA * CA * ca, 0, CF * X * iYb2 * (L + X * L * L / 2));
}

const sk_two_loop_kernel
    SK_TWO_LOOP_PS_A = {ps_ordered, ps_unordered, SK_QUARK, SK_QUARK, .parity = +1},
    SK_TWO_LOOP_QG_A = {qg_ordered, qg_unordered, SK_QUARK, SK_GLUON, .parity = -1},
    SK_TWO_LOOP_GQ_A = {gq_ordered, gq_unordered, SK_GLUON, SK_QUARK, .parity = +1},
    SK_TWO_LOOP_GG_A = {gg_ordered, gg_unordered, SK_GLUON, SK_GLUON, .parity = -1, .soft = true};
/* clang-format on */
