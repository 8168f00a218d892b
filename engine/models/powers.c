/* Each x has its own rules only for the ends of its range. Between them lie strips of ln r, on
 * which f is evaluated once for all x. Where the range starts at r = 0, a power series takes
 * beta^-a there; its first term is even in x, so an odd combination leaves it out, and converges up
 * to a = 2. */
#include "engine/models/powers.h"

#include <limits.h>

enum { N = SK_RULE_POINTS, TERMS = SK_SERIES_TERMS };
/* A series is used this far inside its radius, where TERMS of it reach rounding. */
#define SERIES_RATIO (1.0 / 16)

double sk_powers_step(const sk_powers *f, double b) {
    double steepest = 0;
    for (const skew_term *term = f->terms; term < f->terms + f->count; term++) {
        double rise = fmax(-term->a - f->shift, 0);
        steepest = fmax(steepest, fmax(term->c, 2 * b) + 1 + rise);
    }
    return 18 / fmax(steepest, 6);
}

void sk_integrator_start(sk_integrator *work, const sk_powers *f, const sk_profile *profile,
                         double xi) {
    double largest = 1;
    for (const skew_term *term = f->terms; term < f->terms + f->count; term++)
        largest = fmax(largest, fabs(term->c + 1 - term->a - f->shift));
    work->f = *f;
    work->profile = profile;
    work->xi = xi;
    work->log_unit = log(f->end);
    work->origin = f->end < 1 ? log(f->end / (1 - f->end)) : 0;
    work->step = sk_powers_step(f, profile->b);
    work->series_end = SERIES_RATIO / largest;
    work->end_index = f->end < 1 ? 0 : INT_MAX;
    for (int i = 0; i < SK_STRIPS; i++)
        work->strips[i].index = INT_MIN;
}

/* Adds f (1 - beta) times the rule's weights to `sums`. */
SK_INLINE void add_integrand(const sk_integrator *work, const sk_rule *rule, double *sums) {
    for (const skew_term *term = work->f.terms; term < work->f.terms + work->f.count; term++) {
        double norm = term->norm, a = term->a + work->f.shift, power = term->c + 1;
        double offset = term->a * work->log_unit;
#pragma omp simd
        for (int i = 0; i < N; i++)
            sums[i] += norm * rule->weight[i] *
                       exp(offset - a * rule->log_beta[i] + power * rule->log_rest[i]);
    }
}

/* Valid until the next call: strips far apart share a slot. */
SK_INLINE sk_strip *strip_at(sk_integrator *work, int index) {
    sk_strip *strip = &work->strips[(unsigned)index % SK_STRIPS];
    if (strip->index != index) {
        strip->index = index;
        strip->has_points = strip->has_moments = false;
        strip->log_start = work->origin + index * work->step;
        strip->start = exp(strip->log_start);
    }
    return strip;
}

SK_INLINE sk_mark start_of(sk_integrator *work, const sk_window *window, int index) {
    const sk_strip *strip = strip_at(work, index);
    return sk_window_mark(window, strip->start, strip->log_start);
}

SK_INLINE void add_strip(sk_integrator *work, const sk_window *window, int index, double *sums) {
    sk_strip *strip = strip_at(work, index);
    if (!strip->has_points) {
        sk_rule rule;
        sk_rule_plain(work->profile, strip->log_start, strip->log_start + work->step, &rule);
        for (int i = 0; i < N; i++) {
            strip->r[i] = rule.r[i];
            strip->weighted[i] = 0;
        }
        add_integrand(work, &rule, strip->weighted);
        strip->has_points = true;
    }
    double profile[N];
    sk_window_profile(window, strip->r, profile);
#pragma omp simd
    for (int i = 0; i < N; i++)
        sums[i] += profile[i] * strip->weighted[i];
}

SK_INLINE void add_piece(const sk_integrator *work, const sk_window *window, const sk_mark *from,
                         const sk_mark *to, double *sums) {
    sk_rule rules[SK_MOST_RULES];
    int count = sk_window_rules(window, from, to, rules);
    for (int i = 0; i < count; i++)
        add_integrand(work, &rules[i], sums);
}

/* The integral over the window, from the start of strip `first` if lo <= 0. The strips keep a
 * quarter of a step away from lo and hi. */
SK_INLINE double by_quadrature(sk_integrator *work, const sk_window *window, int first) {
    double sums[N], total = 0;
#pragma omp simd
    for (int i = 0; i < N; i++) /* an initialiser becomes a slow string instruction */
        sums[i] = 0;
    bool from_lo = window->lo.r > 0;
    const sk_mark *end = &window->hi;
    sk_mark limit, cut;
    if (work->end_index == 0) {
        limit = start_of(work, window, 0);
        if (limit.above <= 0)
            return 0;
        end = limit.below > 0 ? &limit : end;
    }
    if (from_lo && end->log_r - window->lo.log_r < 1.5 * work->step) {
        add_piece(work, window, &window->lo, end, sums);
    } else {
        int last = (int)floor((window->hi.log_r - work->origin) / work->step - 0.25);
        last = last < work->end_index ? last : work->end_index;
        if (from_lo) {
            first = (int)ceil((window->lo.log_r - work->origin) / work->step + 0.25);
            cut = start_of(work, window, first);
            add_piece(work, window, &window->lo, &cut, sums);
        }
        for (int index = first; index < last; index++)
            add_strip(work, window, index, sums);
        cut = start_of(work, window, last > first ? last : first);
        if (last < work->end_index)
            add_piece(work, window, &cut, end, sums);
    }
#pragma omp simd reduction(+ : total)
    for (int i = 0; i < N; i++)
        total += sums[i];
    return total;
}

/* The integrals of f (1 - beta) (r / start)^(power + k) from 0 to the strip's start. */
SK_VECTORISED static void find_moments(const sk_integrator *work, const sk_strip *strip,
                                       double power, double *moments) {
    for (int k = 0; k < TERMS; k++)
        moments[k] = 0;
    for (const skew_term *term = work->f.terms; term < work->f.terms + work->f.count; term++) {
        double a = term->a + work->f.shift, inverse[2 * TERMS];
#pragma omp simd
        for (int k = 0; k < 2 * TERMS; k++)
            inverse[k] = 1 / (1 + k + power - a);
        /* The binomial series of (1 + r)^(a - c - 1) */
        double next = term->norm * exp(term->a * work->log_unit + (1 - a) * strip->log_start);
        double negligible = 1e-16 * fabs(next);
        for (int j = 0; j < TERMS && fabs(next) > negligible; j++) {
#pragma omp simd
            for (int k = 0; k < TERMS; k++)
                moments[k] += next * inverse[j + k];
            next *= strip->start * (a - term->c - 1 - j) / (j + 1);
        }
    }
}

/* The integral from 0 to the start of a strip, for lo <= 0. There the profile is a constant, or for
 * lo = 0 a power of r, times S = (1 + p s + q s^2)^b with s = r / start, whose coefficients follow
 * from S'/S. */
SK_INLINE double by_series(sk_integrator *work, const sk_window *window, int index) {
    sk_strip *strip = strip_at(work, index);
    double b = work->profile->b, lo = window->lo.r, hi = window->hi.r, own[TERMS];
    double *moments = lo == 0 ? own : strip->moments;
    if (moments == own || !strip->has_moments)
        find_moments(work, strip, lo == 0 ? b : 0, moments);
    strip->has_moments |= moments != own;
    double rising = lo == 0 ? 0 : strip->start / -lo, falling = -strip->start / hi;
    double p = rising + falling, q = rising * falling, before = 0, coefficient = 1;
    double sum = work->f.mirror < 0 && lo < 0 ? 0 : moments[0];
    int count = work->profile->polynomial ? 2 * (int)b + 1 : TERMS;
    for (int k = 1; k < count; k++) {
        double next = (p * (b + 1 - k) * coefficient + q * (2 * b + 2 - k) * before) * (1.0 / k);
        before = coefficient;
        coefficient = next;
        sum += coefficient * moments[k];
    }
    double base = (lo == 0 ? strip->start : -lo) * hi * window->scale;
    return sum * (b == 1 ? base : b == 2 ? base * base : pow(base, b));
}

/* The series ends at the same beta for x and -x, well inside its radius for both. */
SK_INLINE int end_of_series(const sk_integrator *work, sk_point point) {
    double radius = point.gap < 0 ? -point.gap / (1 + point.x) : 2 * work->xi / point.rest;
    double end = fmin(radius * SERIES_RATIO / (1 + work->profile->b), work->series_end);
    int index = (int)floor((log(end) - work->origin) / work->step);
    return index < work->end_index ? index : work->end_index;
}

static double forward_limit(const sk_powers *f, sk_point point) {
    double sum = 0;
    if (f->end < 1 && point.x >= f->end)
        return 0;
    for (const skew_term *term = f->terms; term < f->terms + f->count; term++)
        sum += term->norm * pow(point.x / f->end, -term->a) * pow(point.rest, term->c);
    return sum * pow(point.x, -f->shift);
}

SK_VECTORISED void sk_integrator_sides(sk_integrator *work, sk_point point, double sides[2]) {
    double xi = work->xi, plus[2] = {xi > 0 ? 0 : forward_limit(&work->f, point), 0};
    int first = xi > 0 && point.gap <= 0 ? end_of_series(work, point) : 0;
    bool beyond = point.gap * (1 - work->f.end) > work->f.end * point.rest;
    for (int side = 0; side < 2 && xi > 0 && !beyond; side++) {
        sk_window window;
        if (!sk_window_open(&window, work->profile, work->step, xi, point, side ? -1 : 1))
            continue;
        double series = window.lo.r > 0 ? 0 : by_series(work, &window, first);
        plus[side] = work->profile->norm / xi * (series + by_quadrature(work, &window, first));
    }
    sides[0] = plus[0] + work->f.mirror * plus[1];
    sides[1] = plus[1] + work->f.mirror * plus[0];
}
