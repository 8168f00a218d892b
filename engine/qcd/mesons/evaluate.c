#include "engine/qcd/mesons/evaluate.h"

#include "engine/qcd/compton/coefficients.h"

#include <string.h>

#define ZETA2 1.6449340668482264
#define ZETA3 1.2020569031595943
#define FAR_FROM (-2.0) /* in r */

enum { HIGHEST_POWER = SK_MESON_SHAPES - 1 - SK_POWER_0, TERMS = SK_MESON_SERIES + HIGHEST_POWER };

/* From u / (e^u - 1) = the sum of b_k u^k. */
void sk_polylog_series_fill(sk_polylog_series *series) {
    double b[SK_POLYLOG_SERIES];
    for (int k = 0; k < SK_POLYLOG_SERIES; k++) {
        double factorial = 1;
        b[k] = k == 0;
        for (int j = k - 1; j >= 0; j--)
            b[k] -= b[j] / (factorial *= k - j + 1);
        series->dilog[k] = b[k] / (k + 1);
        series->mirrored[k] = b[k] / (2 * k + 4);
        series->trilog[k] = 0;
        for (int j = 0; j <= k; j++)
            series->trilog[k] += series->dilog[j] * b[k - j] / (k + 1);
    }
}

/* Each function as the sum of [j][k] l^j / y^k. */
static void expand_functions(double series[SK_MESON_FUNCTIONS][3][TERMS]) {
    memset(series, 0, SK_MESON_FUNCTIONS * sizeof *series);
    series[SK_ONE][0][0] = series[SK_LOG][1][0] = series[SK_LOG_SQUARED][2][0] = 1;
    series[SK_DILOG][0][0] = -ZETA2;
    series[SK_DILOG][2][0] = -0.5;
    double harmonic = 0, squares = 0;
    for (int k = 1; k < TERMS; k++) {
        double inverse = 1.0 / k;
        series[SK_DILOG][0][k] = inverse * inverse;
        series[SK_DILOG][1][k] = inverse;
        series[SK_TRILOG][0][k] = inverse * (inverse * (inverse - harmonic) + ZETA2 - squares);
        series[SK_TRILOG][1][k] = inverse * (inverse - harmonic);
        series[SK_TRILOG][2][k] = inverse / 2;
        harmonic += inverse;
        squares += inverse * inverse;
    }
}

/* The factor of 1 / y^k in a sum of shapes. */
static double expanded_shapes(const double shapes[SK_MESON_SHAPES], int k) {
    return k <= 0 ? shapes[SK_POWER_0 - k]
                  : (k == 1) * shapes[SK_OVER_Y] - shapes[SK_OVER_V] +
                        (k - 1) * shapes[SK_OVER_V_SQUARED];
}

void sk_meson_function_fill(sk_meson_function *function, sk_meson_coefficient coefficient) {
    double series[SK_MESON_FUNCTIONS][3][TERMS];
    double(*c)[SK_MESON_SHAPES] = coefficient.of;
    double mirrored =
        c[SK_ONE][SK_OVER_V] - c[SK_LOG][SK_OVER_V_SQUARED] + 2 * ZETA3 * c[SK_TRILOG][SK_OVER_V];
    *function = (sk_meson_function){coefficient,
                                    .pole = {c[SK_ONE][SK_OVER_Y] + ZETA2 * c[SK_DILOG][SK_OVER_Y] +
                                                 ZETA3 * c[SK_TRILOG][SK_OVER_Y] +
                                                 sk_meson_row_parity(coefficient.row) * mirrored,
                                             c[SK_LOG][SK_OVER_Y] - ZETA2 * c[SK_TRILOG][SK_OVER_Y],
                                             c[SK_LOG_SQUARED][SK_OVER_Y]}};
    expand_functions(series);
    /* Lower k vanish but for rounding. */
    for (int k = coefficient.row != SK_SINGLET_ROW; k < SK_MESON_SERIES; k++)
        for (int f = 0; f < SK_MESON_FUNCTIONS; f++)
            for (int i = 0; i <= k + HIGHEST_POWER; i++)
                for (int j = 0; j < 3; j++)
                    function->far[j][k] += series[f][j][i] * expanded_shapes(c[f], k - i);
}

static double polynomial(const double *coefficients, int count, double at) {
    double sum = 0;
    while (count-- > 0)
        sum = sum * at + coefficients[count];
    return sum;
}

/* One of r and s, with the other as v, which is exact where 1 - y is not. */
typedef struct {
    double y, v;
    double complex functions[SK_MESON_FUNCTIONS];
} argument;

static void add_polylogs(const sk_polylog_series *series, argument *r, argument *s) {
    double complex R = r->functions[SK_LOG];
    double M = creal(s->functions[SK_LOG]), u = -M;
    double li2_r = u * polynomial(series->dilog, SK_POLYLOG_SERIES, u);
    double li3_r = u * polynomial(series->trilog, SK_POLYLOG_SERIES, u);
    double complex li2_s = ZETA2 - li2_r - R * M;
    double complex li3_s = ZETA3 + M * (li2_s + R * M / 2) -
                           u * u * polynomial(series->mirrored, SK_POLYLOG_SERIES, u);
    r->functions[SK_DILOG] = li2_s;
    s->functions[SK_DILOG] = li2_r;
    r->functions[SK_TRILOG] = li3_s + 2 * li3_r - R * (li2_r + ZETA2);
    s->functions[SK_TRILOG] = li3_r + 2 * creal(li3_s) - M * (creal(li2_s) + ZETA2);
}

static double complex closed_form(const sk_meson_function *function, const argument *at) {
    double complex sum = 0;
    for (int f = 0; f < SK_MESON_FUNCTIONS; f++) {
        const double *c = function->closed.of[f];
        sum += at->functions[f] *
               (c[SK_OVER_Y] / at->y + (c[SK_OVER_V] + c[SK_OVER_V_SQUARED] / at->v) / at->v +
                polynomial(c + SK_POWER_0, HIGHEST_POWER + 1, at->y));
    }
    return sum;
}

static double complex far_form(const sk_meson_function *function, const argument *at) {
    double complex sum = 0;
    for (int j = 0; j < 3; j++)
        sum += at->functions[j] * polynomial(function->far[j], SK_MESON_SERIES, 1 / at->y);
    return sum;
}

void sk_meson_functions_at(const sk_meson_function *functions, int count,
                           const sk_polylog_series *series, double r, double complex *values) {
    double complex R = sk_log_below_cut(r);
    double M = log1p(-r);
    argument direct = {r, 1 - r, {1, R, R * R}}, crossed = {1 - r, r, {1, M, M * M}};
    if (r > FAR_FROM)
        add_polylogs(series, &direct, &crossed);
    double complex (*form)(const sk_meson_function *, const argument *) =
        r > FAR_FROM ? closed_form : far_form;
    for (int i = 0; i < count; i++)
        values[i] = form(&functions[i], &direct) +
                    sk_meson_row_parity(functions[i].closed.row) * form(&functions[i], &crossed);
}
