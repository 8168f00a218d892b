/* With s = alpha_s / (2 pi) the equation is dH/dtau = (K0 + s K1) H. Over one step, the terms H_k
 * of the solution follow from those of s:
 *
 *   (k + 1) H_(k+1) = step (K0 H_k + K1 sum over j of s_(k-j) H_j)
 *
 * Without K1 this is the exponential. */
#include "engine/evolution/series.h"

#include "engine/numeric/vector.h"
#include "engine/plans/two_loop_matrix.h"
#include "engine/qcd/coupling_series.h"

#include <string.h>

/* A series covers |tau| radius up to this. Its terms then grow by e^9 at most before they cancel,
 * and only on fine structure, which is small to begin with. */
#define LONGEST_SERIES 9.0
/* Of the last term that is added. What follows it is a few times smaller. */
#define SERIES_TOLERANCE 1e-12
/* Below this, seven digits of a term are enough for that. */
#define SMALL_TERM 2e-6
/* Of the largest term, at a node that is to be right against its own tiny value. */
#define TAIL_TOLERANCE 1e-8

static int series_count(double tau, double radius) {
    return 1 + (int)(fabs(tau) * radius / LONGEST_SERIES);
}

double sk_series_products(double tau, double radius) {
    return 12 * series_count(tau, radius) + 3 * fabs(tau) * radius;
}

static double larger(double size, double other) {
    return size > other || isnan(size) ? size : other;
}

/* Raises each parton's size to that of one member's fields, in the error measure. */
static void measure(const sk_stepper *s, const double *state, size_t member,
                    double sizes[SK_PARTONS]) {
    const sk_shape *shape = s->in->shape;
    for (size_t field = 0; field < s->size; field += sk_field_size(shape)) {
        sk_parton parton = sk_field_parton(shape, field);
        sizes[parton] = larger(sizes[parton], sk_vector_peak(s->in->plan->measure[parton],
                                                             state + field + member * shape->stride,
                                                             shape->stride));
    }
}

/* By the first two terms, as a parton may start from nothing. */
static void measure_start(const sk_stepper *s) {
    for (size_t member = 0; member < s->in->shape->members; member++) {
        double *sizes = s->start_sizes + member * SK_PARTONS;
        sizes[SK_QUARK] = sizes[SK_GLUON] = 0;
        measure(s, s->terms, member, sizes);
        measure(s, s->terms + s->size, member, sizes);
    }
}

/* A term's largest part, each relative to its start. The search ends at one that is not small. */
static double relative_size(const sk_stepper *s, const double *term) {
    double largest = 0;
    for (size_t member = 0; member < s->in->shape->members && largest <= SMALL_TERM; member++) {
        double sizes[SK_PARTONS] = {0}, *start = s->start_sizes + member * SK_PARTONS;
        measure(s, term, member, sizes);
        for (int parton = 0; parton < SK_PARTONS; parton++)
            largest = larger(largest, sizes[parton] == 0 ? 0 : sizes[parton] / start[parton]);
    }
    return largest;
}

/* Near x = 1 a GPD changes fastest, and is too small for the error measure to see it. */
static bool tail_has_converged(const sk_stepper *s, int k) {
    size_t node = s->in->plan->tail_node;
    for (size_t at = node; node > 0 && at < s->size; at += s->in->shape->stride) {
        double largest = 0;
        for (int j = 0; j < k; j++)
            largest = larger(fabs(s->terms[(size_t)j * s->size + at]), largest);
        if (fabs(s->terms[(size_t)k * s->size + at]) > TAIL_TOLERANCE * largest)
            return false;
    }
    return true;
}

/* Where the solution stands within a leg, or at next-to-leading order within a stretch. */
typedef struct {
    bool two_loops;
    sk_flavor_matrix k0, k1;
    sk_matrix k1_blocks[SK_BLOCKS];
    sk_beta_function beta;
    double alpha;
    double radius; /* of K0 + s K1 */
    double step;
    int terms;
} position;

static bool enter(const sk_stepper *s, const sk_leg *leg, position *at) {
    const skew_plan *plan = s->in->plan;
    at->k0 = sk_plan_one_loop(plan, leg->nf);
    at->beta = sk_beta_for(leg->coupling_nf, s->in->evolution->coupling.loops);
    at->alpha = leg->alpha_from;
    if (!at->two_loops || at->k1.nf == leg->nf)
        return true;
    double *memory = sk_workspace_spare(s->in->workspace, sk_two_loop_matrix_size(plan));
    if (memory)
        at->k1 = sk_two_loop_matrix(plan, leg->nf, at->k1_blocks, memory);
    return memory != NULL;
}

/* Sets the next of the equal steps that would cover `tau`, and returns whether it is the last. */
static bool choose_step(const skew_plan *plan, double tau, position *at) {
    at->radius = plan->radius + at->alpha / (2 * SK_PI) * plan->two_loop_radius;
    int steps = series_count(tau, at->radius);
    if (at->two_loops)
        steps = (int)fmax(steps, ceil(fabs(tau) / sk_coupling_series_reach(at->beta, at->alpha)));
    at->step = tau / steps;
    return steps == 1;
}

/* Adds the part with K1 to term k. */
static void add_two_loops(const sk_stepper *s, const position *at, sk_coupling_series *coupling,
                          int k) {
    double weights[SK_SERIES_TERMS], *term = s->terms + (size_t)k * s->size;
    for (int j = 0; j < k; j++)
        weights[j] = coupling->alpha[k - 1 - j] / (2 * SK_PI);
    sk_vector_combine(s->arrival, NULL, weights, k, s->terms, s->size);
    sk_flavor_matrix_apply(&at->k1, s->in->shape, at->step / k, s->arrival, s->gain, s->scratch);
    sk_vector_add(term, term, 1, s->gain, s->size);
    sk_coupling_series_extend(coupling);
}

/* Fills the terms of one step, and moves alpha to its end. */
static skew_status expand(const sk_stepper *s, position *at) {
    _Static_assert((int)SK_COUPLING_TERMS >= (int)SK_SERIES_TERMS, "each term needs one of s");
    sk_flavor_matrix k0 = at->k0;
    sk_coupling_series coupling;
    sk_coupling_series_start(&coupling, at->beta, at->alpha, at->step);
    sk_vector_add(s->terms, s->in->state, 1, s->change, s->size);
    for (int k = 1; k < SK_SERIES_TERMS; k++) {
        if (sk_workspace_stopped(s->in->workspace))
            return SKEW_ERROR_STOPPED;
        double *term = s->terms + (size_t)k * s->size;
        sk_flavor_matrix_apply(&k0, s->in->shape, at->step / k, term - s->size, term, s->scratch);
        if (at->two_loops)
            add_two_loops(s, at, &coupling, k);
        if (k == 1)
            measure_start(s);
        /* Before this term a small one could still be followed by larger ones. */
        double size = k >= fabs(at->step) * at->radius ? relative_size(s, term) : 1;
        if (size <= SMALL_TERM)
            k0.blocks = s->in->plan->rounded;
        if (size <= SERIES_TOLERANCE && (k == SK_SERIES_TERMS - 1 || tail_has_converged(s, k))) {
            at->terms = k + 1;
            at->alpha = sk_coupling_series_sum(&coupling);
            return SKEW_OK;
        }
    }
    return SKEW_ERROR_NOT_FINITE;
}

/* out = the change so far, plus the series at that fraction of its length. */
static void sum_series(const sk_stepper *s, int terms, double fraction, double *out) {
    double powers[SK_SERIES_TERMS] = {fraction};
    for (int k = 1; k < terms; k++)
        powers[k] = powers[k - 1] * fraction;
    sk_vector_combine(out, s->change, powers, terms - 1, s->terms + s->size, s->size);
}

/* K0 alone does not feel the coupling's thresholds. */
static const sk_leg *parts_of(const sk_path *path, bool two_loops, int *count) {
    *count = two_loops ? path->stretch_count : path->leg_count;
    return two_loops ? path->stretches : path->legs;
}

static bool is_upward(const sk_leg *leg) {
    return leg->q2_to > leg->q2_from;
}

/* A step, from `from` to `to` in |tau| within part `part` of the paths in one direction. */
typedef struct {
    int part;
    bool upward, first, last;
    double from, to;
} interval;

static void serve(const sk_stepper *s, const position *at, interval step, const sk_path *paths,
                  size_t count) {
    for (size_t i = 0; i < count; i++) {
        int parts;
        const sk_leg *end = parts_of(&paths[i], at->two_loops, &parts) + step.part;
        if (parts != step.part + 1 || is_upward(end) != step.upward)
            continue;
        double tau = fabs(end->tau);
        if ((step.first || tau > step.from) && (step.last || tau <= step.to)) {
            double fraction = at->step != 0 ? fmin(1, (tau - step.from) / fabs(at->step)) : 0;
            sum_series(s, at->terms, fraction, s->arrival);
            s->in->arrive(s->in->context, i, s->arrival);
        }
    }
}

/* Follows the longest path in one direction, and serves the others from its series on the way. */
static skew_status follow(const sk_stepper *s, const sk_path *paths, size_t count,
                          const sk_path *longest) {
    position at = {.two_loops = s->in->plan->order == SKEW_NLO};
    int part_count;
    const sk_leg *parts = parts_of(longest, at.two_loops, &part_count);
    memset(s->change, 0, s->size * sizeof(double));
    for (int p = 0; p < part_count; p++) {
        if (!enter(s, &parts[p], &at))
            return SKEW_ERROR_MEMORY;
        for (interval step = {p, is_upward(parts), .first = true}; !step.last; step.first = false) {
            step.from = step.to;
            step.last =
                choose_step(s->in->plan, parts[p].tau - copysign(step.from, parts[p].tau), &at);
            step.to = step.from + fabs(at.step);
            skew_status status = expand(s, &at);
            if (status != SKEW_OK)
                return status;
            serve(s, &at, step, paths, count);
            if (!step.last || p + 1 < part_count)
                sum_series(s, at.terms, 1, s->change);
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
