/* Radyushkin's double distribution. With m = (1 - x) beta / (1 - beta) it reads
 *
 *   H+(x) = C / xi * integral dm f(beta) (1 - beta) / (1 - x) [(m - lo) (hi - m) / xi^2]^b
 *
 * from max(lo, 0) to hi, where lo = x - xi and hi = x + xi. A tanh-sinh rule takes the powers at
 * both ends. Where the range starts at m = 0, a power series takes beta^-a there; its first term is
 * even in x, so an odd combination leaves it out, and converges up to a = 2. */
#include "engine/grids/grid.h"

#if defined(HAVE_VECTOR_MATH) && !defined(__clang__)
/* <math.h> offers glibc's vector forms only under -ffast-math. */
__attribute__((simd("notinbranch"))) double exp(double);
__attribute__((simd("notinbranch"))) double log(double);
#endif

enum { USUAL_POINTS = 64, MOST_POINTS = 128, SERIES_TERMS = 24 };

typedef struct {
    const skew_model *model;
    double xi;
    int mirror;  /* H = H+(x) + mirror H+(-x) */
    double norm; /* C */
    int count;
    /* On [0, 1]: each point's distance from both ends, and its weight. */
    double from_start[MOST_POINTS], from_end[MOST_POINTS], weight[MOST_POINTS];
} integrator;

static void prepare(integrator *work) {
    const skew_model *model = work->model;
    bool peaked = model->b > 6;
    for (size_t t = 0; t < model->term_count; t++)
        peaked |= model->terms[t].a < -2 || model->terms[t].c > 15;
    work->count = peaked ? MOST_POINTS : USUAL_POINTS;
    double step = 6.4 / work->count;
    for (int i = 0; i < work->count; i++) {
        double t = step * (i - (work->count - 1) / 2.0), e = exp(SK_PI * sinh(t));
        work->from_start[i] = e / (1 + e);
        work->from_end[i] = 1 / (1 + e);
        work->weight[i] = step * SK_PI * cosh(t) * work->from_start[i] * work->from_end[i];
    }
    /* tgamma, because lgamma writes a global. */
    double b = model->b, root = tgamma(b + 1);
    work->norm = tgamma(2 * b + 2) / (exp2(2 * b + 1) * root * root);
}

/* The integral over `length` of m from `start`, a range that begins `past_lo` above lo and ends
 * `before_hi` below hi. */
SK_VECTORISED static double by_one_rule(const integrator *work, double rest, double start,
                                        double length, double past_lo, double before_hi) {
    double log_beta[MOST_POINTS], log_rest[MOST_POINTS], log_profile[MOST_POINTS];
    double b = work->model->b, per_xi2 = 1 / (work->xi * work->xi), total = 0;
    int count = work->count;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        double along = length * work->from_start[i], m = start + along, per_sum = 1 / (m + rest);
        log_beta[i] = log(m * per_sum);
        log_rest[i] = log(rest * per_sum);
        log_profile[i] =
            b * log((past_lo + along) * (before_hi + length * work->from_end[i]) * per_xi2);
    }
    for (size_t t = 0; t < work->model->term_count; t++) {
        double a = work->model->terms[t].a, power = work->model->terms[t].c + 1, sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int i = 0; i < count; i++)
            sum += work->weight[i] * exp(log_profile[i] - a * log_beta[i] + power * log_rest[i]);
        total += work->model->terms[t].norm * sum;
    }
    return total * length / rest;
}

/* The integral over m from `start` to hi. As x nears xi or 1, the integrand crowds into m of about
 * |x - xi| or 1 - x, so the range is then cut at growing multiples of those. */
static double by_quadrature(const integrator *work, double rest, double start, double past_lo,
                            double length) {
    double total = 0;
    for (double part; length > 2 * (part = fmin(4 * (start + rest), 500 * start));) {
        length -= part;
        total += by_one_rule(work, rest, start, part, past_lo, length);
        start += part;
        past_lo += part;
    }
    return total + by_one_rule(work, rest, start, length, past_lo, 0);
}

/* The integral over m from 0 to `end`, for lo <= 0. The integrand is a power of m times
 * S = prod (1 + z_i m / end)^e_i, whose coefficients follow from S'/S. */
static double by_series(const integrator *work, double rest, double lo, double hi, double end) {
    double b = work->model->b, total = 0;
    double profile = pow((lo < 0 ? -lo : end) * hi / (work->xi * work->xi), b);
    double z[3] = {end / rest, lo < 0 ? end / -lo : 0, -end / hi};
    for (size_t t = 0; t < work->model->term_count; t++) {
        skew_term term = work->model->terms[t];
        double e[3] = {term.a - term.c - 1, b, b}, carry[3] = {0}, coefficient = 1;
        double power = 1 - term.a + (lo < 0 ? 0 : b);
        double sum = work->mirror < 0 && lo < 0 ? 0 : 1 / power;
        for (int k = 1; k < SERIES_TERMS && fabs(coefficient) + fabs(carry[1]) > 1e-15; k++) {
            for (int i = 0; i < 3; i++)
                carry[i] = z[i] * (coefficient - carry[i]);
            coefficient = (e[0] * carry[0] + e[1] * carry[1] + e[2] * carry[2]) * (1.0 / k);
            sum += coefficient / (power + k);
        }
        total += term.norm * pow(z[0], 1 - term.a) * sum;
    }
    return total * profile;
}

/* H+ at sign * x. */
static double one_side(const integrator *work, sk_point point, int sign) {
    double xi = work->xi, rest = sign > 0 ? point.rest : 1 + point.x;
    sk_fraction x = sk_fraction_of(point, xi, sign);
    double lo = x.minus_xi, hi = x.plus_xi;
    if (hi <= 0 || rest <= 0)
        return 0;
    if (lo > 0)
        return work->norm / xi * by_quadrature(work, rest, lo, 0, 2 * xi);
    /* The series ends at the same beta for x and -x, well inside its radius for both. */
    double steepest = 0;
    for (size_t t = 0; t < work->model->term_count; t++)
        steepest = fmax(steepest, work->model->terms[t].c - work->model->terms[t].a);
    double nearest = lo < 0 ? -point.gap / (1 + point.x) : hi / rest;
    double end = rest * fmin(nearest / (6 + 2 * work->model->b), 1 / (6 + steepest));
    return work->norm / xi *
           (by_series(work, rest, lo, hi, end) +
            by_quadrature(work, rest, end, end - lo, hi - end));
}

static double forward_limit(const skew_model *model, sk_point point) {
    double sum = 0;
    for (const skew_term *term = model->terms; term < model->terms + model->term_count; term++)
        sum += term->norm * pow(point.x, -term->a) * pow(point.rest, term->c);
    return sum;
}

/* H(x) and H(-x). */
static void both_sides(const integrator *work, sk_point point, double values[2]) {
    double right = work->xi > 0 ? one_side(work, point, +1) : forward_limit(work->model, point);
    double left = work->xi > 0 ? one_side(work, point, -1) : 0;
    values[0] = right + work->mirror * left;
    values[1] = left + work->mirror * right;
}

static skew_status check_model(const skew_model *model, int mirror, double xi) {
    if (!(model->b >= 0 && model->b <= 20))
        return SKEW_ERROR_MODEL;
    double limit = xi == 0 ? 2 : mirror < 0 ? fmin(2, model->b + 1) : 1;
    for (const skew_term *term = model->terms; term < model->terms + model->term_count; term++) {
        if (!isfinite(term->norm) || !(term->a >= -10 && term->c > 0 && term->c <= 60))
            return SKEW_ERROR_MODEL;
        if (term->a >= limit)
            return SKEW_ERROR_MODEL_DIVERGES;
    }
    return SKEW_OK;
}

skew_status skew_model_add(const skew_model *model, const skew_grid *grid, skew_spin spin,
                           skew_component component, double *values) {
    const sk_spin *channels = sk_spin_find(spin);
    if (!model || !model->terms || !grid || !channels ||
        !skew_component_name(grid->layout, component))
        return SKEW_ERROR_ARGUMENT;
    bool mirrored = model->sea || component == SKEW_GLUON || grid->layout == SKEW_SINGLET;
    integrator work = {.model = model,
                       .xi = grid->xi,
                       .mirror = mirrored ? channels->parity[sk_parton_of(component)] : 0};
    skew_status status = check_model(model, work.mirror, grid->xi);
    if (status != SKEW_OK || !values)
        return status;
    prepare(&work);
    bool symmetric = grid->kind != SK_GRID_OWN && sk_grid_has_negative_x(grid);
    for (int index = 0; index < grid->count; index++) {
        double x = grid->x[index], sides[2];
        if (symmetric && x < 0)
            continue;
        both_sides(&work, sk_grid_point(grid, index), sides);
        values[sk_grid_column(grid, index)] += sides[x < 0];
        if (symmetric && x > 0)
            values[sk_grid_column(grid, grid->count - 1 - index)] += sides[1];
        if (!isfinite(sides[0] + sides[1]))
            status = SKEW_ERROR_NOT_FINITE;
    }
    return status;
}
