/* Kernels divide these functions by (1 - Y)^2 or Y^2, so each keeps its relative precision where
 * it vanishes. Nothing here branches, so that the loops vectorise. */
#include "engine/qcd/two_loop/pairs.h"

#include "engine/numeric/elementary.h"
#include "engine/qcd/two_loop/lanes.h"

/* ln |z|, given also zb = 1 - z. Near 1 only zb counts, and what 1 - zb rounds away is restored. */
SK_INLINE double precise_log(double z, double zb) {
    bool near_one = fabs(zb) < 0.5;
    double rounded = 1 - zb;
    return log(sk_pick(near_one, rounded, fabs(z))) + sk_pick(near_one, (1 - rounded) - zb, 0);
}

/* Li2(1 - exp(-t)) for |t| <= ln 2: the sum of B_n t^(n+1) / (n+1)! over the Bernoulli numbers. */
SK_INLINE double dilog_series(double t) {
    double s = t * t, sum = -3617.0 / 181400588328960000.0;
    sum = sum * s + 1.0 / 1120863744000.0;
    sum = sum * s - 691.0 / 16999766784000.0;
    sum = sum * s + 1.0 / 526901760.0;
    sum = sum * s - 1.0 / 10886400.0;
    sum = sum * s + 1.0 / 211680.0;
    sum = sum * s - 1.0 / 3600.0;
    sum = sum * s + 1.0 / 36.0;
    return t + s * (t * sum - 0.25);
}

/* The series takes z, 1 - z or 1/z, and reflection and inversion give the rest. */
SK_INLINE sk_abscissa functions_of(double z, double zb) {
    double l = precise_log(z, zb), m = precise_log(zb, z);
    double series = dilog_series(sk_pick(z < 0.5, -m, sk_pick(z < 2, -l, l - m)));
    double near = series - SK_ZETA2, reflected = -l * m - series;
    double inverted = SK_ZETA2 - l * l / 2 - series;
    double li = sk_pick(z < 0.5, near, sk_pick(z < 2, reflected, inverted));
    double li_b = sk_pick(z < 0.5, reflected, sk_pick(z < 2, near, -l * m - SK_ZETA2 - inverted));
    return (sk_abscissa){z, zb, l, m, li, li_b};
}

sk_abscissa sk_abscissa_at(double X, double Xb) {
    return functions_of(X, Xb);
}

/* The real part of ln^2 z. */
SK_INLINE double log_squared(double z, double log_z) {
    return log_z * log_z - sk_pick(z < 0, 6 * SK_ZETA2, 0);
}

/* Li2(1 - w) and Li2(1 - 1/w), where w is the smaller of Xb/Y and Y/Xb, give both G. */
SK_INLINE void fill_crossed(sk_pairs *pairs, int i, sk_abscissa x, double over_Xb,
                            double minus_Xb) {
    double Y = pairs->Y[i], N = pairs->N[i];
    bool upright = fabs(x.Xb) < fabs(Y);
    double w = sk_pick(upright, x.Xb * pairs->over_Y[i], Y * over_Xb);
    double wb = minus_Xb * sk_pick(upright, pairs->over_Y[i], -over_Xb);
    double l = sk_pick(upright, x.M - N, N - x.M), m = precise_log(wb, w);
    double series = dilog_series(sk_pick(w < 0.5, -m, -l));
    double li = sk_pick(w < 0.5, -l * m - series, series - SK_ZETA2);
    double li_inverse = -2 * SK_ZETA2 - li - log_squared(w, l) / 2;
    pairs->G[i] = 2 * (sk_pick(upright, li, li_inverse) - x.li_X) + log_squared(Y, N);
    pairs->G_swapped[i] =
        2 * (sk_pick(upright, li_inverse, li) - pairs->li_Yb[i]) + log_squared(x.Xb, x.M);
}

/* All but the G, for both. */
SK_INLINE void fill_uncrossed(sk_pairs *pairs, const sk_ordinates *y, int i) {
    sk_abscissa of_y = functions_of(y->Y[i], y->Yb[i]);
    double log_apart = log(y->minus_X[i]);
    pairs[0].Y[i] = pairs[1].Yb[i] = y->Y[i];
    pairs[0].Yb[i] = pairs[1].Y[i] = y->Yb[i];
    pairs[0].over_Y[i] = pairs[1].over_Yb[i] = 1 / y->Y[i];
    pairs[0].over_Yb[i] = pairs[1].over_Y[i] = 1 / y->Yb[i];
    pairs[0].pole[i] = 1 / y->minus_X[i];
    pairs[1].pole[i] = -pairs[0].pole[i];
    pairs[0].crossed_pole[i] = 1 / y->minus_Xb[i];
    pairs[1].crossed_pole[i] = -pairs[0].crossed_pole[i];
    pairs[0].N[i] = of_y.L;
    pairs[1].N[i] = of_y.M;
    pairs[0].v[i] = log_apart - of_y.L;
    pairs[1].v[i] = log_apart - of_y.M;
    pairs[0].li_Yb[i] = of_y.li_Xb;
    pairs[1].li_Yb[i] = of_y.li_X;
}

SK_VECTORISED void sk_pairs_below_xi(const sk_abscissa *x, const sk_ordinates *y,
                                     sk_pairs pairs[2]) {
    const sk_abscissa own = pairs[0].x = *x;
    const double over_Xb = 1 / own.Xb;
    pairs[1].x = sk_abscissa_mirror(own);
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        fill_uncrossed(pairs, y, i);
        fill_crossed(&pairs[0], i, own, over_Xb, y->minus_Xb[i]);
    }
}

SK_VECTORISED void sk_pairs_above_xi(const sk_abscissa *x, const sk_ordinates *y,
                                     sk_pairs pairs[2]) {
    const sk_abscissa own = pairs[0].x = *x, mirrored = pairs[1].x = sk_abscissa_mirror(own);
    const double over_X = 1 / own.X, over_Xb = 1 / own.Xb;
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        fill_uncrossed(pairs, y, i);
        fill_crossed(&pairs[0], i, own, over_Xb, y->minus_Xb[i]);
        fill_crossed(&pairs[1], i, mirrored, over_X, -y->minus_Xb[i]);
    }
}
