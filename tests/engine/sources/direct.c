#include "tests/engine/sources/direct.h"

#include "tests/engine/support.h"

#include <math.h>
#include <stdlib.h>

static double knot_value(const skew_pdf *pdf, size_t i) {
    return i + 1 < pdf->count ? pdf->values[i] : 0;
}

static double secant(const skew_pdf *pdf, size_t i) {
    return (knot_value(pdf, i + 1) - knot_value(pdf, i)) / log(pdf->x[i + 1] / pdf->x[i]);
}

static double slope(const skew_pdf *pdf, size_t i) {
    return (secant(pdf, i > 0 ? i - 1 : 0) + secant(pdf, i + 1 < pdf->count ? i : i - 1)) / 2;
}

static double spline(const skew_pdf *pdf, bool continued, double beta) {
    size_t i = 0;
    while (i + 2 < pdf->count && pdf->x[i + 1] < beta)
        i++;
    double h = log(pdf->x[i + 1] / pdf->x[i]), s = log(beta / pdf->x[i]) / h;
    double low = knot_value(pdf, i), high = knot_value(pdf, i + 1), g = secant(pdf, i);
    if (s < 0 && (pdf->cut || !continued))
        return pdf->cut ? 0 : low * sqrt(beta / pdf->x[0]);
    if (s < 0 && low > 1e-3 && high > 1e-3)
        return low * pow(high / low, s);
    double cubic = h * s * (1 - s) * ((1 - s) * (slope(pdf, i) - g) - s * (slope(pdf, i + 1) - g));
    return low + s * (high - low) + (s < 0 || pdf->linear ? 0 : cubic);
}

double direct_forward(const skew_part *one, skew_spin spin, double beta, double rest) {
    bool gluon = one->component == SKEW_GLUON;
    if (one->kind == SKEW_PART_PDF)
        return spline(&one->pdf, gluon || (one->model.sea && spin == SKEW_UNPOLARIZED), beta) /
               (gluon ? 1 : beta);
    double sum = 0;
    for (const skew_term *term = one->model.terms; term < one->model.terms + one->model.term_count;
         term++)
        sum += term->norm * pow(beta, -term->a) * pow(rest, term->c);
    return sum;
}

typedef struct {
    const skew_part *one;
    skew_spin spin;
    double xi, t, x;
    long double low, high; /* the roots in beta of (1 - beta)^2 - alpha^2 */
    bool odd;              /* the integrand at -x less this one */
} integral;

static double integrand(const integral *work, long double beta, double above, double below) {
    double xi = work->xi, b = work->one->model.b, rest = (double)(1 - beta);
    double base = above * below * (1 - xi) * (1 + xi) / (xi * xi), profile = pow(base, b);
    double step = -4 * work->x * (double)beta / (xi * xi);
    if (work->odd)
        profile =
            step < base ? profile * expm1(b * log1p(step / base)) : pow(base + step, b) - profile;
    return profile * pow(rest, -2 * b - 1) * pow((double)beta, -work->one->regge_slope * work->t) *
           direct_forward(work->one, work->spin, (double)beta, rest);
}

/* The tanh-sinh rule, which reaches far enough towards beta = 0 for a strong power there. */
static double by_one_rule(const integral *work, long double from, long double to) {
    const double step = 1.0 / 20;
    double sum = 0, length = (double)(to - from);
    for (int i = from == 0 ? -100 : -64; i <= 64; i++) {
        double e = exp(M_PI * sinh(i * step)), early = e / (1 + e), late = 1 / (1 + e);
        sum += M_PI * cosh(i * step) * early * late *
               integrand(work, from + length * early, (double)(from - work->low) + length * early,
                         (double)(work->high - to) + length * late);
    }
    return sum * step * length;
}

/* Pieces end at knots, and shrink towards beta = 0 and 1. */
static double from_to(const integral *work, long double from, long double to) {
    const skew_pdf *pdf = &work->one->pdf;
    double sum = 0;
    while (from < to) {
        long double end = from > 0        ? fminl(8 * from, 1 - (1 - from) / 4)
                          : work->low < 0 ? fminl(-work->low, to / 8)
                                          : to / 8;
        for (size_t i = 0; i < pdf->count; i++)
            end = pdf->x[i] > from ? fminl(end, pdf->x[i]) : end;
        end = fminl(end, to);
        sum += by_one_rule(work, from, end);
        from = end;
    }
    return sum;
}

double direct_value(const skew_part *one, skew_spin spin, int mirror, double xi, double t,
                    double x) {
    double sign = x < 0 && mirror ? mirror : 1;
    x = mirror ? fabs(x) : x;
    long double wide = xi;
    integral own = {one, spin, xi, t, x, (x - wide) / (1 - wide), (x + wide) / (1 + wide), false};
    integral other = {one,       spin, xi, t, -x, (-x - wide) / (1 - wide), (wide - x) / (1 + wide),
                      mirror < 0};
    double b = one->model.b, sum = mirror ? from_to(&other, 0, other.high) : 0;
    sum += from_to(&own, fmaxl(0, mirror < 0 && x < xi ? other.high : own.low), own.high);
    /* Even long doubles round the width of a narrow range. */
    long double width = 2 * wide * (1.0L - x) / ((1 - wide) * (1 + wide));
    if (x > xi && x < 1)
        sum *= pow((double)(width / (own.high - own.low)), 2 * b + 1);
    return sign * sum * exp(one->t_slope * t) / xi * tgamma(2 * b + 2) /
           (exp2(2 * b + 1) * pow(tgamma(b + 1), 2));
}

double direct_error(const skew_part *parts, size_t count, skew_component component, skew_spin spin,
                    const skew_grid *grid, double t, const double *values, size_t stride) {
    size_t nodes = skew_grid_size(grid), used = 0;
    double *x = new_doubles(3 * nodes), *ours = x + nodes, *exact = ours + nodes;
    int parity = (spin == SKEW_POLARIZED) == (component == SKEW_GLUON) ? -1 : 1;
    for (size_t i = 0; i < nodes; i += stride, used++) {
        x[used] = skew_grid_nodes(grid)[i];
        ours[used] = values[i];
        exact[used] = 0;
        for (const skew_part *one = parts; one < parts + count; one++)
            if (one->component == component)
                exact[used] +=
                    direct_value(one, spin, one->model.sea || component == SKEW_GLUON ? parity : 0,
                                 skew_grid_xi(grid), t, x[used]);
    }
    double error = skew_error_measure(skew_grid_xi(grid), component, x, used, ours, exact);
    free(x);
    return error;
}
