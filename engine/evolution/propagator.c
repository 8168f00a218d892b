#include "engine/evolution/propagator.h"

#include "engine/numeric/vector.h"

#include <string.h>

/* A series covers |tau| radius up to this. Its terms then grow by e^9 at most before they cancel,
 * and only on fine structure, which is small to begin with. */
#define LONGEST_SERIES 9.0
#define SERIES_TOLERANCE 1e-14

enum { MOST_TERMS = 64, RUNGE_KUTTA_STATES = 3, SPARE_STATES = 4 };

/* Views of the propagator's memory. */
typedef struct {
    const sk_propagator *in;
    size_t size; /* of a state */
    double *change, *arrival, *scratch, *terms, *start_sizes;
} stepper;

size_t sk_propagator_memory(skew_method method, const sk_shape *shape) {
    size_t states = SPARE_STATES + (method == SKEW_SPECTRAL ? MOST_TERMS : RUNGE_KUTTA_STATES);
    return states * sk_state_size(shape) + sk_round_up(shape->members, 8);
}

size_t sk_propagator_members(const sk_shape *shape) {
    sk_shape one = *shape;
    one.members = 1;
    return (size_t)sk_clamp((int)(16384 / sk_state_size(&one)), 8, 64);
}

static int series_count(double tau, double radius) {
    return 1 + (int)(fabs(tau) * radius / LONGEST_SERIES);
}

double sk_propagator_products(skew_method method, int steps, double tau, double radius) {
    if (method == SKEW_SIMPSON)
        return 4.0 * steps;
    return 12 * series_count(tau, radius) + 3 * fabs(tau) * radius;
}

/* The largest field of one member, in the error measure. */
static double member_size(const stepper *s, const double *state, size_t member) {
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

static bool is_negligible(const stepper *s, const double *term) {
    for (size_t member = 0; member < s->in->shape->members; member++)
        if (!(member_size(s, term, member) <= SERIES_TOLERANCE * s->start_sizes[member]))
            return false;
    return true;
}

/* Fills terms[k] = (tau K)^k / k! H. Returns how many it took, or 0 if they overflowed. */
static int expand(const stepper *s, int nf, double tau) {
    sk_flavor_matrix kernel = sk_plan_one_loop(s->in->plan, nf);
    sk_vector_add(s->terms, s->in->state, 1, s->change, s->size);
    for (size_t member = 0; member < s->in->shape->members; member++)
        s->start_sizes[member] = member_size(s, s->terms, member);
    for (int k = 1; k < MOST_TERMS; k++) {
        double *term = s->terms + (size_t)k * s->size;
        sk_flavor_matrix_apply(&kernel, s->in->shape, tau / k, term - s->size, term, s->scratch);
        /* Before this term a small one could still be followed by larger ones. */
        if (k >= fabs(tau) * s->in->plan->radius && is_negligible(s, term))
            return k + 1;
    }
    return 0;
}

/* out = the change so far, plus the series at that fraction of its length. */
static void sum_series(const stepper *s, int terms, double fraction, double *out) {
    double power = fraction;
    for (int k = 1; k < terms; k++, power *= fraction)
        sk_vector_add(out, k == 1 ? s->change : out, power, s->terms + (size_t)k * s->size,
                      s->size);
}

/* Follows the longest path in one direction, and serves the others from its series on the way. */
static skew_status follow(const stepper *s, const sk_path *paths, size_t count,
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

static skew_status by_series(const stepper *s, const sk_path *paths, size_t count) {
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

/* One classical step in ln Q^2, with alpha_s taken at each stage. */
static skew_status runge_kutta_step(const stepper *s, const sk_leg *leg, int step) {
    static const double ADVANCE[] = {0, 0.5, 0.5, 1}, SHARE[] = {1. / 6, 1. / 3, 1. / 3, 1. / 6};
    const skew_evolution *evolution = s->in->evolution;
    sk_flavor_matrix kernel = sk_plan_one_loop(s->in->plan, leg->nf);
    double *start = s->terms, *trial = start + s->size, *slope = trial + s->size, alpha = 0;
    double length = log(leg->q2_to / leg->q2_from) / evolution->steps;
    sk_vector_add(start, s->in->state, 1, s->change, s->size);
    for (int stage = 0; stage < 4; stage++) {
        double q2 = leg->q2_from * exp(length * (step + ADVANCE[stage]));
        skew_status status =
            stage == 2 ? SKEW_OK : skew_coupling_at(&evolution->coupling, q2, &alpha);
        if (status != SKEW_OK)
            return status;
        if (stage > 0)
            sk_vector_add(trial, start, ADVANCE[stage], slope, s->size);
        sk_flavor_matrix_apply(&kernel, s->in->shape, length * alpha / (2 * SK_PI),
                               stage > 0 ? trial : start, slope, s->scratch);
        sk_vector_add(s->change, s->change, SHARE[stage], slope, s->size);
    }
    return sk_workspace_stopped(s->in->workspace) ? SKEW_ERROR_STOPPED : SKEW_OK;
}

static skew_status by_runge_kutta(const stepper *s, const sk_path *paths, size_t count) {
    for (size_t i = 0; i < count; i++) {
        memset(s->change, 0, s->size * sizeof(double));
        for (int l = 0; l < paths[i].leg_count; l++) {
            for (int step = 0; step < s->in->evolution->steps; step++) {
                skew_status status = runge_kutta_step(s, &paths[i].legs[l], step);
                if (status != SKEW_OK)
                    return status;
            }
        }
        s->in->arrive(s->in->context, i, s->change);
    }
    return SKEW_OK;
}

skew_status sk_propagate(const sk_propagator *propagator, const sk_path *paths, size_t count) {
    size_t size = sk_state_size(propagator->shape);
    double *states = propagator->memory + sk_round_up(propagator->shape->members, 8);
    stepper s = {.in = propagator,
                 .size = size,
                 .start_sizes = propagator->memory,
                 .change = states,
                 .arrival = states + size,
                 .scratch = states + 2 * size,
                 .terms = states + SPARE_STATES * size};
    return propagator->plan->method == SKEW_SPECTRAL ? by_series(&s, paths, count)
                                                     : by_runge_kutta(&s, paths, count);
}
