/* What kernels of different spins have in common: the one-loop shapes that they are built on, the
 * ladders that hold their dilogarithms, and the terms that follow from those alone. */
#ifndef SK_TWO_LOOP_SHAPES_H
#define SK_TWO_LOOP_SHAPES_H

#include "engine/qcd/two_loop/formula.h"

/* The arguments of a shape: X, Y, their complements, 1/Y and 1/(Y - X). */
typedef struct {
    double X, Xb, Y, Yb, iY, pole;
} corner;

/* (X, Y), with X or Y or both replaced by the complement. */
SK_INLINE corner corner_of(const sk_pairs *at, int i, bool bar_x, bool bar_y) {
    double pole = bar_x == bar_y ? at->pole[i] : at->crossed_pole[i];
    return (corner){.X = bar_x ? at->x.Xb : at->x.X,
                    .Xb = bar_x ? at->x.X : at->x.Xb,
                    .Y = bar_y ? at->Yb[i] : at->Y[i],
                    .Yb = bar_y ? at->Y[i] : at->Yb[i],
                    .iY = bar_y ? at->over_Yb[i] : at->over_Y[i],
                    .pole = bar_y ? -pole : pole};
}

SK_INLINE double qg_a_shape(corner c) {
    return -c.X * square(c.iY);
}

SK_INLINE double gq_a_shape(corner c) {
    return square(c.X) * c.iY;
}

SK_INLINE double gg_a_shape(corner c) {
    return square(c.X * c.iY) * (2 + c.pole);
}

typedef struct {
    double F, Fb;           /* the shape at (X, Y) and at (Xb, Yb) */
    double direct, crossed; /* the ladders */
} ladders;

SK_INLINE ladders ladders_of(const sk_pairs *at, int i, int sign, double F, double Fb,
                             double F_bar_x, double F_bar_y) {
    double dilogs = at->x.li_X + at->li_Yb[i] + 2 * Z2;
    return (ladders){F, Fb, 2 * sign * Fb * at->x.M * at->N[i] - 2 * F * dilogs,
                     -F_bar_x * at->G_swapped[i] - sign * F_bar_y * at->G[i]};
}

/* In the body of a PART. `sign` is the kernel's mirror sign. */
#define SHAPE(shape) shape(corner_of(at, i, false, false))
#define MIRRORED(shape) shape(corner_of(at, i, true, true))
#define LADDERS(shape, sign)                                                                       \
    ladders_of(at, i, sign, SHAPE(shape), MIRRORED(shape), shape(corner_of(at, i, true, false)),   \
               shape(corner_of(at, i, false, true)))

/* clang-format off */

/* In the ordered part of every non-singlet kernel. */
SK_INLINE sk_flavored quark_common(const sk_pairs *at, int i, ladders h, int parity) {
    VARIABLES;
    return terms(CF * CF * ((4.0 / 3 - 2 * Z2 - 1.5 * u + u * u) * h.F - (h.F - h.Fb) * u * v)
                 - CF * (CF - CA / 2) * (4.0 / 3 * h.F + h.direct + parity * h.crossed),
                 CF / 2 * (5.0 / 3 + u) * h.F,
                 0);
}

/* In that of every gg kernel. */
SK_INLINE sk_flavored gluon_common(const sk_pairs *at, int i, ladders h, int parity) {
    VARIABLES;
    return terms(CA * CA * ((2.0 / 3 - 2 * Z2 + u * u) * h.F - (h.F - h.Fb) * u * v
                            - (h.direct + parity * h.crossed) / 2),
                 CA * 5 / 6 * h.F,
                 0);
}

/* In those of the unpolarized and the polarized gg kernel. */
SK_INLINE sk_flavored chiral_even_gluon_common(const sk_pairs *at, int i, ladders h, int parity) {
    VARIABLES;
    return plus(gluon_common(at, i, h, parity),
                terms(2 * CA * CA * square(X * u * iYb),
                      -CA / 2 * (square(X * iYb) * N + square(Xb * iY) * M),
                      0));
}

/* In those of both qg kernels, as a coefficient of nf / 2. */
SK_INLINE double qg_common(const sk_pairs *at, int i, ladders h) {
    VARIABLES;
    double S = h.F + h.Fb, soft = 2 * (S + iY * iYb) * v;
    return CF * ((10 - 4 * Z2) * h.F - soft + S * square(v - u))
           + CA * (soft - S * v * v - h.direct);
}

/* clang-format on */

#endif
