/* Radyushkin's double distribution. With r = beta / (1 - beta) it reads
 *
 *   H+(x) = C / xi * integral dr f(beta) (1 - beta) [(r - lo) (hi - r) (1 - x)^2 / xi^2]^b
 *
 * from max(lo, 0) to hi, where lo and hi are (x -+ xi) / (1 - x). Here are the rules for pieces of
 * that range, whatever f is. */
#ifndef SK_PROFILE_H
#define SK_PROFILE_H

#include "engine/models/jacobi.h"
#include "engine/numeric/elementary.h"

#include <float.h>
#include <stdbool.h>

/* The usual profiles need no logarithms, and the plain rule serves at their ends too. */
static inline bool sk_profile_is_polynomial(double b) {
    return b == 1 || b == 2;
}

typedef struct {
    double b;
    double norm; /* C */
    bool polynomial;
    sk_unit_rule plain, from_lo, to_hi, lo_to_hi;
} sk_profile;

void sk_profile_prepare(sk_profile *profile, double b);

/* A place in r. Its distances from lo and hi can be far below the rounding of r. */
typedef struct {
    double r, log_r;
    double above, below; /* r - lo and hi - r */
} sk_mark;

/* The range of one x. */
typedef struct {
    const sk_profile *profile;
    sk_mark lo, hi; /* lo.log_r is -inf unless lo.r > 0 */
    double scale;   /* (1 - x)^2 / xi^2 */
    double step;    /* the width in ln r of a piece that one rule can take */
} sk_window;

/* For sign * x and xi > 0. False where H+ is zero. */
bool sk_window_open(sk_window *window, const sk_profile *profile, double step, double xi,
                    sk_point point, int sign);

static inline sk_mark sk_window_mark(const sk_window *window, double r, double log_r) {
    double above = r - window->lo.r;
    return (sk_mark){r, log_r, above,
                     window->lo.r > 0 ? window->hi.above - above : window->hi.r - r};
}

/* An integral over r is the sum of the weights times the integrand. */
typedef struct {
    double r[SK_RULE_POINTS], weight[SK_RULE_POINTS];
    double log_beta[SK_RULE_POINTS], log_rest[SK_RULE_POINTS]; /* of beta and 1 - beta */
} sk_rule;

/* Without the profile, for any window in which sk_window_is_smooth holds for this piece. */
void sk_rule_plain(const sk_profile *profile, double log_from, double log_to, sk_rule *rule);
bool sk_window_is_smooth(const sk_window *window, const sk_mark *from, const sk_mark *to);

enum { SK_MOST_RULES = 3 };

/* Rules with the profile in their weights, for any piece of the window; returns their number. They
 * may reach a little beyond the piece, so the integrand must continue analytically. */
int sk_window_rules(const sk_window *window, const sk_mark *from, const sk_mark *to,
                    sk_rule rules[SK_MOST_RULES]);

/* Raises the values to the power b. */
SK_INLINE void sk_profile_raise(const sk_profile *profile, double *values) {
    double b = profile->b;
    if (b == 1)
        return;
    if (b == 2) {
#pragma omp simd
        for (int i = 0; i < SK_RULE_POINTS; i++)
            values[i] *= values[i];
        return;
    }
#pragma omp simd
    for (int i = 0; i < SK_RULE_POINTS; i++)
        values[i] = exp(b * log(fabs(values[i]) + DBL_MIN));
}

/* The profile, without C, at the points of a plain rule. */
SK_INLINE void sk_window_profile(const sk_window *window, const double *r, double *values) {
#pragma omp simd
    for (int i = 0; i < SK_RULE_POINTS; i++)
        values[i] = (r[i] - window->lo.r) * (window->hi.r - r[i]) * window->scale;
    sk_profile_raise(window->profile, values);
}

#endif
