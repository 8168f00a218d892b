/* The two-loop transversity kernels. They have the structure of those of Belitsky, Freund and
 * Mueller, hep-ph/9912379, but were solved for from their exact conformal moments (Belitsky and
 * Mueller, hep-ph/9804379) and not compared with a printed formula. */
#include "engine/qcd/two_loop/shapes.h"

SK_INLINE double qq_shape(corner c) {
    return c.X * c.iY * c.pole;
}

SK_INLINE double gg_shape(corner c) {
    return square(c.X * c.iY) * c.pole;
}

/* clang-format off */
PART(odd_ordered) {
    return quark_common(at, i, LADDERS(qq_shape, +1), -1);
}

PART(even_ordered) {
    VARIABLES;
    return plus(quark_common(at, i, LADDERS(qq_shape, +1), +1),
                terms(2 * CF * (CF - CA / 2) * X * iY, 0, 0));
}

PART(qq_unordered) {
    VARIABLES;
    return terms(CF * CF * L * M * iYb, 0, 0);
}

PART(gg_ordered) {
    VARIABLES;
    double a = square(X * iY), c = a * (2 * Xb * Y + Y - X), rational = 1.0 / 6 * c + a / 4;
    return plus(gluon_common(at, i, LADDERS(gg_shape, +1), +1),
                terms(CA * CA * (rational + 4 * (X * iY2 * iYb + X * N * iY * iYb2 + Xb * M * iY2
                                                 + (Xb * M - X * L) * iY)),
                      0,
                      (CA - 2 * CF) * rational));
}

PART(gg_unordered) {
    VARIABLES;
    return terms(CA * CA * ((Xb + Yb) * iYb2 * L * M + (3 * Xb * M - X * L) * iYb), 0, 0);
}

const sk_two_loop_kernel
    SK_TWO_LOOP_ODD_T  = {odd_ordered,  qq_unordered, SK_QUARK, SK_QUARK, -1, .soft = true},
    SK_TWO_LOOP_EVEN_T = {even_ordered, qq_unordered, SK_QUARK, SK_QUARK, +1, .soft = true},
    SK_TWO_LOOP_GG_T   = {gg_ordered,   gg_unordered, SK_GLUON, SK_GLUON, +1, .soft = true};
/* clang-format on */
