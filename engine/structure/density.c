/* e^(w t) becomes e^(-b^2 / a) / (pi a), with a = 4 w (hbar c)^2 and w = t_slope + regge_slope
 * ln(1/x). A pole is a sum of those:
 *
 *   (1 - t / m^2)^-p = integral ds s^(p - 1) e^-s e^(s t / m^2) / Gamma(p) */
#include "engine/structure/density.h"

#include "engine/numeric/elementary.h"

#include <string.h>

#define AREA_PER_SLOPE (4 * 0.1973269804 * 0.1973269804) /* fm^2 GeV^2 */
/* Terms of the pole's integral that are this many e-folds below the largest are left out. */
#define DEPTH 25.0
#define HIGHEST_POWER 1e4

const char *sk_density_fault(const sk_part *part, double b, bool derivative) {
    double slope = part->part.t_slope, regge = part->part.regge_slope;
    if (sk_kind_of(&part->part)->term)
        return NULL; /* it vanishes at xi = 0 */
    if (slope < 0 || regge < 0 || part->pole_power < 0)
        return "grows with |t|, so it has no density. Give it slopes that are not negative";
    if (part->pole_power > HIGHEST_POWER)
        return "has a t_pole with a power above 10,000. Give it the t_slope power / mass2 in its "
               "place";
    if (slope > 0 || regge > 0)
        return NULL;
    if (part->pole_power == 0)
        return "does not depend on t, so all of it lies at b = 0. Give it a t_slope or a "
               "regge_slope, or in a model a t_pole";
    if (b == 0 && part->pole_power <= (derivative ? 2 : 1))
        return "has only a t_pole, which diverges at b = 0 for a power up to 1, or up to 2 with "
               "b_derivative. Leave out b = 0, raise the power, or add a slope";
    return NULL;
}

bool sk_densities_alike(const sk_part *a, const sk_part *b) {
    return a->part.t_slope == b->part.t_slope && a->part.regge_slope == b->part.regge_slope &&
           a->pole_power == b->pole_power && a->pole_mass2 == b->pole_mass2;
}

/* Where a is 0, at |x| = 1, so is the GPD. */
SK_VECTORISED static void add_gaussians(double slope, double regge, double b, bool derivative,
                                        double weight, const double *log_x, size_t count,
                                        double *profile) {
    double constant = derivative ? 0 : weight / SK_PI, linear = derivative ? -weight / SK_PI : 0;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        double a = AREA_PER_SLOPE * (slope + regge * log_x[i]), exists = a > 0 ? 1 : 0;
        double inverse = exists / (a + (1 - exists));
        profile[i] += (constant + linear * inverse) * inverse * exp(-b * b * inverse);
    }
}

/* The trapezoidal rule in ln s, from `top` down in `count` steps. */
typedef struct {
    double top, step;
    int count;
} pole_rule;

/* The integrand peaks near s = p + z / 2, where z = m b / hbar c, with a width of 1 / sqrt(p + z)
 * in ln s. Below the rule the Gaussian no longer depends on s, or is zero. */
static pole_rule rule_for(const sk_part *part, double b, double least_slope) {
    double p = part->pole_power, m2 = part->pole_mass2,
           z = fmin(2 * b * sqrt(m2 / AREA_PER_SLOPE), 700);
    double top = log(p + z + DEPTH + 7 * sqrt(p + z)), step = 0.8 / sqrt(p + z + 6);
    double flat = m2 * (least_slope + b * b / (AREA_PER_SLOPE * DEPTH));
    double bottom =
        fmax(log(fmin(flat, 1)) - DEPTH / (1 + p), p > 3 ? log(p) - 2 - DEPTH / (p - 2) : -100);
    return (pole_rule){top, step, (int)ceil((top - bottom) / step)};
}

/* ln Gamma, without the global sign that lgamma writes. */
static double log_gamma(double p) {
    return p < 100
               ? log(tgamma(p))
               : (p - 0.5) * log(p) - p + log(2 * SK_PI) / 2 + (1 - 1 / (30 * p * p)) / (12 * p);
}

static void add_pole(const sk_part *part, double b, bool derivative, const double *log_x,
                     size_t count, double *profile) {
    double slope = part->part.t_slope, regge = part->part.regge_slope, p = part->pole_power,
           least = INFINITY;
    for (size_t i = 0; i < count; i++)
        least = log_x[i] > 0 || regge == 0 ? fmin(least, slope + regge * log_x[i]) : least;
    if (least == 0 && b == 0) {
        double inverse = part->pole_mass2 / AREA_PER_SLOPE;
        *profile = inverse / (SK_PI * (p - 1)) * (derivative ? -inverse / (p - 2) : 1);
        return;
    }
    pole_rule rule = rule_for(part, b, least);
    double log_norm = log_gamma(p);
    for (int k = 0; k <= rule.count; k++) {
        double log_s = rule.top - k * rule.step, s = exp(log_s),
               weight = rule.step * exp(p * log_s - s - log_norm);
        if (k == rule.count) /* with all further terms, a geometric series */
            weight /= -expm1(-p * rule.step);
        add_gaussians(slope + s / part->pole_mass2, regge, b, derivative, weight, log_x, count,
                      profile);
    }
}

void sk_density_profile(const sk_part *part, double b, bool derivative, const double *log_x,
                        size_t count, double *profile) {
    size_t distinct = part->part.regge_slope != 0 ? count : 1;
    memset(profile, 0, distinct * sizeof *profile);
    if (part->pole_power == 0)
        add_gaussians(part->part.t_slope, part->part.regge_slope, b, derivative, 1, log_x, distinct,
                      profile);
    else
        add_pole(part, b, derivative, log_x, distinct, profile);
    for (size_t i = distinct; i < count; i++)
        profile[i] = *profile;
}

double sk_density_functions(const sk_part *part, double b) {
    return part->pole_power == 0 || part->part.regge_slope == 0
               ? 1
               : rule_for(part, b, part->part.t_slope + 1e-4).count;
}
