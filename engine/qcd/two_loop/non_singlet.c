/* The two-loop kernels of a quark combination that evolves alone, unpolarized or polarized: from
 * equations 174 to 185 of Belitsky, Freund and Mueller, hep-ph/9912379. */
#include "engine/qcd/two_loop/shapes.h"

SK_INLINE double qq_shape(corner c) {
    return c.X * c.iY * (1 + c.pole);
}

/* clang-format off */
SK_INLINE sk_flavored ordered(const sk_pairs *at, int i, int parity) {
    VARIABLES;
    return plus(quark_common(at, i, LADDERS(qq_shape, +1), parity),
                terms(CF * (CF + CA) * X * iY + CF * CF / 2 * X * iYb * (u + u * u),
                      CF / 2 * X * iY,
                      0));
}

PART(odd_ordered) {
    return ordered(at, i, -1);
}

PART(even_ordered) {
    return ordered(at, i, +1);
}

PART(unordered) {
    VARIABLES;
    return terms(CF * CF * X * iYb * (L * M - (L + L * L) / 2), 0, 0);
}

const sk_two_loop_kernel
    SK_TWO_LOOP_ODD  = {odd_ordered,  unordered, SK_QUARK, SK_QUARK, .parity = -1, .soft = true},
    SK_TWO_LOOP_EVEN = {even_ordered, unordered, SK_QUARK, SK_QUARK, .parity = +1, .soft = true};
/* clang-format on */
