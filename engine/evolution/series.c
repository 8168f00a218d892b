#include "engine/evolution/series.h"

#include "engine/numeric/vector.h"

#include <string.h>

/* A series covers |tau| radius up to this. Its terms then grow by e^9 at most before they cancel,
 * and only on fine structure, which is small to begin with. */
#define LONGEST_SERIES 9.0
#define SERIES_TOLERANCE 1e-14

static int series_count(double tau, double radius) {
    return 1 + (int)(fabs(tau) * radius / LONGEST_SERIES);
}

double sk_series_products(double tau, double radius) {
    return 12 * series_count(tau, radius) + 3 * fabs(tau) * radius;
}

/* The largest field of one member, in the error measure. */
static double member_size(const sk_stepper *s, const double *state, size_t member) {
    const sk_shape *shape = s->in->shape;
    double largest = 0;
    for (size_t field = 0; field < s->size; field += sk_field_size(shape)) {
        sk_parton parton = sk_field_parton(shape, field);
        double size = sk_vector_peak(s->in->plan->measure[parton],
                                     state + field + member * shape->stride, shape->stride);
        largest = size > largest || isnan(size) ? size : largest;
    }
    return largest;
}

static bool is_negligible(const sk_stepper *s, const double *term) {
    for (size_t member = 0; member < s->in->shape->members; member++)
        if (!(member_size(s, term, member) <= SERIES_TOLERANCE * s->start_sizes[member]))
            return false;
    return true;
}

/* Fills terms[k] = (tau K)^k / k! H. Returns how many it took, or 0 if they overflowed. */
static int expand(const sk_stepper *s, int nf, double tau) {
    sk_flavor_matrix kernel = sk_plan_one_loop(s->in->plan, nf);
    sk_vector_add(s->terms, s->in->state, 1, s->change, s->size);
    for (size_t member = 0; member < s->in->shape->members; member++)
        s->start_sizes[member] = member_size(s, s->terms, member);
    for (int k = 1; k < SK_SERIES_TERMS; k++) {
        double *term = s->terms + (size_t)k * s->size;
        sk_flavor_matrix_apply(&kernel, s->in->shape, tau / k, term - s->size, term, s->scratch);
        /* Before this term a small one could still be followed by larger ones. */
        if (k >= fabs(tau) * s->in->plan->radius && is_negligible(s, term))
            return k + 1;
    }
    return 0;
}

/* out = the change so far, plus the series at that fraction of its length. */
static void sum_series(const sk_stepper *s, int terms, double fraction, double *out) {
    double power = fraction;
    for (int k = 1; k < terms; k++, power *= fraction)
        sk_vector_add(out, k == 1 ? s->change : out, power, s->terms + (size_t)k * s->size,
                      s->size);
}

/* Follows the longest path in one direction, and serves the others from its series on the way. */
static skew_status follow(const sk_stepper *s, const sk_path *paths, size_t count,
                          const sk_path *longest) {
    memset(s->change, 0, s->size * sizeof(double));
    bool upward = longest->legs[0].q2_to > longest->legs[0].q2_from;
    for (int l = 0; l < longest->leg_count; l++) {
        int steps = series_count(longest->legs[l].tau, s->in->plan->radius);
        double tau = longest->legs[l].tau / steps;
        for (int step = 0; step < steps; step++) {
            if (sk_workspace_stopped(s->in->workspace))
                return SKEW_ERROR_STOPPED;
            int terms = expand(s, longest->legs[l].nf, tau);
            if (terms == 0)
                return SKEW_ERROR_NOT_FINITE;
            for (size_t i = 0; i < count; i++) {
                const sk_leg *leg = &paths[i].legs[l];
                if (paths[i].leg_count != l + 1 || (leg->q2_to > leg->q2_from) != upward)
                    continue;
                double position = tau != 0 ? fmax(0, fmin(leg->tau / tau, steps)) : 0;
                if (sk_clamp((int)position, 0, steps - 1) == step) {
                    sum_series(s, terms, position - step, s->arrival);
                    s->in->arrive(s->in->context, i, s->arrival);
                }
            }
            if (step + 1 < steps || l + 1 < longest->leg_count)
                sum_series(s, terms, 1, s->change);
        }
    }
    return SKEW_OK;
}

static double destination(const sk_path *path) {
    return path->legs[path->leg_count - 1].q2_to;
}

skew_status sk_by_series(const sk_stepper *s, const sk_path *paths, size_t count) {
    const sk_path *highest = NULL, *lowest = NULL;
    memset(s->change, 0, s->size * sizeof(double));
    for (const sk_path *path = paths; path < paths + count; path++) {
        if (path->leg_count == 0)
            s->in->arrive(s->in->context, (size_t)(path - paths), s->change);
        else if (destination(path) > path->legs[0].q2_from)
            highest = !highest || destination(path) > destination(highest) ? path : highest;
        else
            lowest = !lowest || destination(path) < destination(lowest) ? path : lowest;
    }
    skew_status status = highest ? follow(s, paths, count, highest) : SKEW_OK;
    return lowest && status == SKEW_OK ? follow(s, paths, count, lowest) : status;
}
