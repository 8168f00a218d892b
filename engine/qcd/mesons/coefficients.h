/* The coefficient functions of meson production to one loop, in MS-bar: longitudinal photon and
 * meson, leading twist. With r = (xi - x) / (2 xi) and s = 1 - r, a row acts on a GPD as
 *
 *   integral over [0, 1] of (C(r - i0) + parity C(s)) H(x) dx / (2 xi),
 *
 * and for the gluon once more over xi. */
#ifndef SK_MESONS_COEFFICIENTS_H
#define SK_MESONS_COEFFICIENTS_H

#include "engine/qcd/one_loop.h"

/* C(y) is a sum of these functions, each times a sum of the shapes below. With l = ln y:
 * 1, l, l^2, D = Li2(1 - y), and W = Li3(1 - y) + 2 Li3(y) - l (Li2(y) + zeta(2)). */
enum { SK_ONE, SK_LOG, SK_LOG_SQUARED, SK_DILOG, SK_TRILOG, SK_MESON_FUNCTIONS };
/* 1 / y, 1 / (1 - y), 1 / (1 - y)^2, and then 1, y, ..., y^5. */
enum { SK_OVER_Y, SK_OVER_V, SK_OVER_V_SQUARED, SK_POWER_0, SK_MESON_SHAPES = SK_POWER_0 + 6 };

/* What a row acts on: H(x) - H(-x), H(x) + H(-x), the sum of the first over the flavors, or H_G. */
typedef enum { SK_ODD_ROW, SK_EVEN_ROW, SK_SINGLET_ROW, SK_GLUON_ROW, SK_MESON_ROWS } sk_meson_row;

typedef struct {
    sk_meson_row row;
    double of[SK_MESON_FUNCTIONS][SK_MESON_SHAPES];
} sk_meson_coefficient;

static inline int sk_meson_row_parity(sk_meson_row row) {
    return row == SK_EVEN_ROW || row == SK_GLUON_ROW ? 1 : -1;
}

/* ln(Q^2 / mu^2), for the scales of the GPD, of alpha_s and of the distribution amplitude. */
typedef struct {
    double gpd, coupling, meson;
} sk_meson_logs;

/* C = 1 / y. */
sk_meson_coefficient sk_meson_tree_level(sk_meson_row row);
/* The factor of a_n alpha_s / (2 pi), for n = 0, 2 or 4. */
sk_meson_coefficient sk_meson_one_loop(sk_meson_row row, int n, int nf, sk_meson_logs logs);

#endif
