/* The variables of the two-loop kernels, X = (xi + x) / (2 xi) and Y likewise, with the logarithms
 * and dilogarithms that all kernels share. A trailing b is 1 minus. Only real parts are kept. */
#ifndef SK_PAIRS_H
#define SK_PAIRS_H

#include "engine/qcd/one_loop.h"

#define SK_ZETA2 (SK_PI * SK_PI / 6)
#define SK_ZETA3 1.2020569031595942854

/* The li are Li2 - zeta2, which stays precise where Li2 nears Li2(1). */
typedef struct {
    double X, Xb;
    double L, M; /* ln X, ln Xb */
    double li_X, li_Xb;
} sk_abscissa;

/* For X > 0. Here and below, each difference is passed to its own full precision. */
sk_abscissa sk_abscissa_at(double X, double Xb);

static inline sk_abscissa sk_abscissa_mirror(sk_abscissa x) {
    return (sk_abscissa){x.Xb, x.X, x.M, x.L, x.li_Xb, x.li_X};
}

typedef struct {
    double Y[SK_LANES], Yb[SK_LANES];
    double minus_X[SK_LANES], minus_Xb[SK_LANES]; /* Y - X > 0, and Y - Xb */
} sk_ordinates;

/* One X, paired with several Y. */
typedef struct {
    double Y[SK_LANES], Yb[SK_LANES];
    double over_Y[SK_LANES], over_Yb[SK_LANES];
    double pole[SK_LANES], crossed_pole[SK_LANES]; /* 1 / (Y - X), 1 / (Y - Xb) */
    double N[SK_LANES], v[SK_LANES];               /* ln Y, ln(1 - X/Y) */
    double li_Yb[SK_LANES];
    /* G(Xb, Y) and G(Y, Xb), with G(a, b) = 2 Li2(1 - a/b) - 2 Li2(1 - a) + ln^2 b */
    double G[SK_LANES], G_swapped[SK_LANES];
    sk_abscissa x;
} sk_pairs;

/* Fills pairs[0] for (X, Y) and pairs[1] for (Xb, Yb). Below xi, the latter holds only what an
 * unordered part reads. */
void sk_pairs_below_xi(const sk_abscissa *x, const sk_ordinates *y, sk_pairs pairs[2]);
void sk_pairs_above_xi(const sk_abscissa *x, const sk_ordinates *y, sk_pairs pairs[2]);

#endif
