/* A meson's coefficient function in numbers, to ten digits or more at any x / xi. */
#ifndef SK_MESONS_EVALUATE_H
#define SK_MESONS_EVALUATE_H

#include "engine/qcd/mesons/coefficients.h"

#include <complex.h>

enum { SK_MESON_SERIES = 50, SK_POLYLOG_SERIES = 22 };

/* The closed form cancels like y^(n + 2), so far from 0 it is the sum of of[j][k] ln^j(y) / y^k. */
typedef struct {
    sk_meson_coefficient closed;
    double far[3][SK_MESON_SERIES];
    double complex pole[3]; /* as r tends to 0, r T tends to this polynomial in ln(r - i0) */
} sk_meson_function;

/* Of Li2 and Li3 of r, and of Li3(1 - r), in u = -ln(1 - r). */
typedef struct {
    double dilog[SK_POLYLOG_SERIES], trilog[SK_POLYLOG_SERIES], mirrored[SK_POLYLOG_SERIES];
} sk_polylog_series;

void sk_polylog_series_fill(sk_polylog_series *series);
void sk_meson_function_fill(sk_meson_function *function, sk_meson_coefficient coefficient);
/* T = C(r - i0) + parity C(1 - r) of each function, for r <= 1/2 other than 0. */
void sk_meson_functions_at(const sk_meson_function *functions, int count,
                           const sk_polylog_series *series, double r, double complex *values);

#endif
