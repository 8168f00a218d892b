/* The two-loop kernels of the unpolarized singlet: from equations 174 to 185 of Belitsky, Freund
 * and Mueller, hep-ph/9912379. A and Ab are the polarized shapes. */
#include "engine/qcd/two_loop/shapes.h"

SK_INLINE double qg_shape(corner c) {
    return qg_a_shape(c) * (1 + 2 * (2 * c.Xb * c.Y - c.X));
}

SK_INLINE double gq_shape(corner c) {
    return gq_a_shape(c) * (1 + 2 * (2 * c.Xb * c.Y - c.Yb));
}

SK_INLINE double gg_shape(corner c) {
    return gg_a_shape(c) + 2 * square(c.X * c.iY) * (2 * c.Xb * c.Y + c.Y - c.X);
}

/* clang-format off */
PART(ps_ordered) {
    VARIABLES;
    return times_nf(CF * (X * (3 - 8 * X * Yb) * iY + X * (5 - 8 * X) * iYb * u
                          + (X * iYb - 4 * X * Xb) * u * u
                          + 8 * X * Xb * (at->x.li_Xb - at->li_Yb[i] + M * N)));
}

PART(ps_unordered) {
    VARIABLES;
    return times_nf(CF * (-290.0 / 9 * X * Xb
                          - (X * (5 - 8 * X) * iYb + 2.0 / 3 * X * (9 - 19 * Xb)) * L
                          - (X * iYb - 4 * X * Xb) * L * L + 4 * X * Xb * L * M));
}

PART(qg_ordered) {
    VARIABLES;
    ladders h = LADDERS(qg_shape, -1);
    double F = h.F, Fb = h.Fb, A = SHAPE(qg_a_shape), Ab = MIRRORED(qg_a_shape);
    double cf = -4 * A + X * iY * iYb + (2 * (F + Fb) + (2 * X - 2 * Y + X * Y) * iY * iYb2) * u
                + Ab * u * u;
    double ca = 6 * X * (3 - 4 * X) * iYb - 2 * X * (11 - 16 * X) * iY + 4 * X * (1 - 3 * X) * iY2
                - 2 * (F - 5 * Fb + (5 - 7 * X) * iYb2
                       + 2 * X * (3 - 2 * X - 12 * Xb * Y) * iY * iYb) * u
                + (F - Fb + (1 - 4 * X) * iYb2) * u * u + h.crossed;
    return times_nf((qg_common(at, i, h) + CF * cf + CA * ca) / 2);
}

PART(qg_unordered) {
    VARIABLES;
    double F = SHAPE(qg_shape), Fb = MIRRORED(qg_shape), Ab = MIRRORED(qg_a_shape);
    double cf = -(2 * (F + Fb + Ab) + X * (Y + 4 * Yb * Yb) * iY * iYb2) * L - 2 * F * L * M
                + (F - Fb - Ab) * L * L;
    double ca = 2 * (F - 5 * Fb + (5 - 7 * X) * iYb2
                     + X * (5 - 6 * X - 22 * Y + 28 * X * Y) * iY * iYb) * L
                - (F - Fb + (1 - 4 * X) * iYb2) * L * L;
    return times_nf((CF * cf + CA * ca) / 2);
}

PART(gq_ordered) {
    VARIABLES;
    ladders h = LADDERS(gq_shape, -1);
    double F = h.F, S = F + h.Fb, A = SHAPE(gq_a_shape), Ab = MIRRORED(gq_a_shape);
    double w = X * Xb * iY * iYb;
    double cf = 6 * A - 9 * X * iY - (X * (2 + X) * iYb - 2 * w) * u - (3 * S + 2 * w) * v
                - A * u * u - S * v * v;
    double ca = (8.0 / 9 - 4 * Z2) * F - 52.0 / 9 * A + 2 * X * (3 + 4 * X * X) * iY
                - 2.0 / 9 * X * (105 - 246 * X + 188 * X * X)
                - 2 * (w - X * (6 - 11 * X + 8 * X * X) * iYb + 4 * X * Xb * (Xb - X)) * u
                + 2 * w * v + (2 * F + 2 * A + Ab - 3 * X * X * iYb - 2) * u * u
                + (2 - A - Ab) * square(v - u) - h.direct - h.crossed;
    double beta0 = 10.0 / 3 * F + 2 * X * Xb * iY + S * v - A * L + Ab * M;
    return terms(CF / 2 * (CF * cf + CA * ca), CF / 2 * beta0, 0);
}

PART(gq_unordered) {
    VARIABLES;
    double cf = (3 * X * X * iYb - X * (2 - 5 * X) * iY) * L + X * X * iY * L * L;
    double ca = 2 * (X * Xb * iY * iYb - X * (6 - 11 * X + 8 * X * X) * iYb
                     + X * (18 - 63 * X + 62 * X * X) / 3) * L
                - 2 * SHAPE(gq_shape) * L * M - X * X * (1 - 4 * Y) * iY * iYb * L * L;
    return terms(CF / 2 * (CF * cf + CA * ca), 0, 0);
}

PART(gg_ordered) {
    VARIABLES;
    double a = square(X * iY), c = a * (2 * Xb * Y + Y - X);
    double ca = -c / 2 + X * (4 + 5 * X) / 4 * iY2 - X * (10 - 19 * X + 16 * X * X) * iY
                + X * (6 - 13 * X + 8 * X * X) * iYb
                + (2 * X * (1 - 2 * Xb * (X * Y + Xb * Yb)) * iY * iYb
                   + X * (2 - 3 * X - 8 * Xb * Xb) * iYb2) * u;
    double beta0 = 13.0 / 3 * c + 11.0 / 2 * a - X * (X + Yb) * iY2 * iYb;
    double nf = -10.0 / 3 * c - 6 * a + X * (2 + Y + 3 * X * Y - 4 * Y * Y) * iY2 * iYb
                - X * (X - Y + 2 * X * Y) * iY * iYb2 * u - square(X * u * iYb) / 2;
    return plus(chiral_even_gluon_common(at, i, LADDERS(gg_shape, +1), +1),
                terms(CA * CA * ca, CA / 2 * beta0, CF * nf));
}

PART(gg_unordered) {
    VARIABLES;
    double squares = X * X + Xb * Xb;
    double ca = ((3 * X * squares * (Yb - Y) - 4 * X * X * Y) * iY * iYb
                 - X * (2 - 3 * X - 8 * Xb * Xb) * iYb2) * L
                - 2 * square(X * L * iYb)
                + (Xb * (squares - 2 * Xb * (1 + 2 * X) * Yb) + Yb) * iYb2 * L * M;
    double nf = -X * (1 - 3 * X - 2 * X * Yb) * iYb2 * L + square(X * L * iYb) / 2;
    return terms(CA * CA * ca, 0, CF * nf);
}

const sk_two_loop_kernel
    SK_TWO_LOOP_PS_V = {ps_ordered, ps_unordered, SK_QUARK, SK_QUARK, .parity = -1},
    SK_TWO_LOOP_QG_V = {qg_ordered, qg_unordered, SK_QUARK, SK_GLUON, .parity = +1},
    SK_TWO_LOOP_GQ_V = {gq_ordered, gq_unordered, SK_GLUON, SK_QUARK, .parity = -1},
    SK_TWO_LOOP_GG_V = {gg_ordered, gg_unordered, SK_GLUON, SK_GLUON, .parity = +1, .soft = true};
/* clang-format on */
