#include "engine/models/profile.h"

enum { N = SK_RULE_POINTS };

void sk_profile_prepare(sk_profile *profile, double b) {
    double root = tgamma(b + 1);
    profile->b = b;
    profile->norm = tgamma(2 * b + 2) / (exp2(2 * b + 1) * root * root);
    profile->polynomial = sk_profile_is_polynomial(b);
    sk_gauss_jacobi(0, 0, &profile->plain);
    if (profile->polynomial) {
        profile->from_lo = profile->to_hi = profile->lo_to_hi = profile->plain;
        return;
    }
    sk_gauss_jacobi(b, b, &profile->lo_to_hi);
    sk_gauss_jacobi(b, 0, &profile->from_lo);
    for (int i = 0; i < N; i++) {
        profile->to_hi.t[i] = 1 - profile->from_lo.t[i];
        profile->to_hi.weight[i] = profile->from_lo.weight[i];
    }
}

bool sk_window_open(sk_window *window, const sk_profile *profile, double step, double xi,
                    sk_point point, int sign) {
    double rest = sign > 0 ? point.rest : 1 + point.x;
    double lo = sign > 0 ? point.gap : -point.x - xi, hi = sign > 0 ? point.x + xi : -point.gap;
    if (hi <= 0 || rest <= 0)
        return false;
    double width = 2 * xi / rest;
    lo /= rest;
    hi /= rest;
    *window = (sk_window){.profile = profile,
                          .lo = {lo, lo > 0 ? log(lo) : -INFINITY, 0, width},
                          .hi = {hi, log(hi), width, 0},
                          .scale = 4 / (width * width),
                          .step = step};
    return true;
}

SK_INLINE void place_in_log(const sk_unit_rule *unit, double log_from, double log_to,
                            sk_rule *rule) {
    double span = log_to - log_from;
#pragma omp simd
    for (int i = 0; i < N; i++) {
        double log_r = log_from + span * unit->t[i], r = exp(log_r);
        rule->r[i] = r;
        rule->weight[i] = span * unit->weight[i] * r;
        rule->log_rest[i] = -log(1 + r);
        rule->log_beta[i] = log_r + rule->log_rest[i];
    }
}

SK_VECTORISED void sk_rule_plain(const sk_profile *profile, double log_from, double log_to,
                                 sk_rule *rule) {
    place_in_log(&profile->plain, log_from, log_to, rule);
}

/* A short piece is integrated in r, which keeps the distances from lo and hi exact, and a long one
 * in ln r, in which powers of beta are smooth. */
static bool is_short(const sk_window *window, const sk_mark *from, const sk_mark *to) {
    return to->log_r - from->log_r < 0.3 * window->step;
}

static double length_of(const sk_window *window, const sk_mark *from, const sk_mark *to) {
    return window->lo.r > 0 ? to->above - from->above : to->r - from->r;
}

SK_VECTORISED static void place(const sk_window *window, const sk_mark *from, const sk_mark *to,
                                double sign, sk_rule *rule) {
    const sk_profile *profile = window->profile;
    const sk_unit_rule *unit = from->above == 0
                                   ? (to->below == 0 ? &profile->lo_to_hi : &profile->from_lo)
                                   : (to->below == 0 ? &profile->to_hi : &profile->plain);
    double values[N];
    if (is_short(window, from, to)) {
        double length = length_of(window, from, to);
#pragma omp simd
        for (int i = 0; i < N; i++) {
            double along = length * unit->t[i], r = from->r + along;
            rule->r[i] = r;
            rule->weight[i] = length * unit->weight[i];
            rule->log_rest[i] = -log(1 + r);
            rule->log_beta[i] = log(r) + rule->log_rest[i];
            values[i] = (from->above + along) * (to->below + (length - along)) * window->scale;
        }
        sk_profile_raise(profile, values);
    } else {
        place_in_log(unit, from->log_r, to->log_r, rule);
        sk_window_profile(window, rule->r, values);
    }
#pragma omp simd
    for (int i = 0; i < N; i++)
        rule->weight[i] *= sign * values[i];
}

/* Whether the profile's branch point at lo, or that at hi, is too near for a rule on this piece. */
static bool is_near_lo(const sk_window *window, const sk_mark *from, const sk_mark *to) {
    if (window->profile->polynomial || window->lo.r <= 0)
        return false;
    return is_short(window, from, to)
               ? 4 * from->above < length_of(window, from, to)
               : 5 * (from->log_r - window->lo.log_r) < to->log_r - from->log_r;
}

static bool is_near_hi(const sk_window *window, const sk_mark *from, const sk_mark *to) {
    if (window->profile->polynomial)
        return false;
    return is_short(window, from, to)
               ? 4 * to->below < length_of(window, from, to)
               : 5 * (window->hi.log_r - to->log_r) < to->log_r - from->log_r;
}

bool sk_window_is_smooth(const sk_window *window, const sk_mark *from, const sk_mark *to) {
    /* In a narrow window r is too coarse to give the distances from lo and hi. */
    return window->hi.above > 1e-3 * window->hi.r && from->above > 0 && to->below > 0 &&
           !is_near_lo(window, from, to) && !is_near_hi(window, from, to);
}

/* A piece that stops just short of a branch point is taken up to it, less the excess. */
int sk_window_rules(const sk_window *window, const sk_mark *from, const sk_mark *to,
                    sk_rule rules[SK_MOST_RULES]) {
    bool lower = from->above > 0 && is_near_lo(window, from, to);
    bool higher = to->below > 0 && is_near_hi(window, from, to);
    int count = 0;
    place(window, lower ? &window->lo : from, higher ? &window->hi : to, 1, &rules[count++]);
    if (lower)
        place(window, &window->lo, from, -1, &rules[count++]);
    if (higher)
        place(window, to, &window->hi, -1, &rules[count++]);
    return count;
}
