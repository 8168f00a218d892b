/* A batch on its way through a plan, some members at a time: from the caller's arrays into a state,
 * and from its change into results. */
#ifndef SK_BATCH_H
#define SK_BATCH_H

#include "engine/evolution/checks/findings.h"
#include "engine/numeric/workspace.h"
#include "engine/plans/plan.h"
#include "engine/plans/sampler.h"

typedef struct sk_batch sk_batch;

/* A member at one scale, while the batch's `evolved` holds it. */
typedef struct {
    const sk_batch *batch;
    const sk_path *path;
    size_t scale, member; /* as the caller counts them */
    size_t place;         /* among the current members */
    const skew_summary *summary;
} sk_evolved_member;

typedef struct {
    void (*see)(void *context, const sk_evolved_member *seen);
    void *context;
} sk_observer;

struct sk_batch {
    const skew_plan *plan;
    const skew_sampler *sampler;
    const skew_input *input;
    skew_result *results;
    size_t scales;
    const skew_diagnosis *diagnosis; /* may be NULL */
    const sk_observer *observer;     /* likewise */
    size_t first_scale; /* the number that the diagnosis and the observer have for the first */

    const sk_path *paths;
    sk_shape shape;
    size_t most_members, first_member;
    sk_findings findings;
    bool overflowed;

    double *state, *evolved;
    double *before; /* [members][SKEW_COMPONENTS]: the sum rules */
    double *sizes;  /* [members][SKEW_COMPONENTS]: of the input, in the error measure */
    double *excess; /* [members]: the worst tail over its tolerance */
    double *blur;   /* [members][SK_PARTONS]: what the input's sampling may cost the form factor */
    double *lines[3]; /* each has room for the grid, the output, or an unfolded vector */
};

enum { SK_BATCH_CLAIMS = 9 };

/* Checks the arguments and sets the shape to one member of as many quarks as these paths need. */
skew_status sk_batch_begin(sk_batch *batch, const sk_path *paths, int steps);
/* Lists the memory for taking `members` at once, and sets the shape to that many or fewer. */
void sk_batch_claim(sk_batch *batch, size_t members, sk_claim claims[SK_BATCH_CLAIMS]);
/* Moves on to the members from `first`, and inspects their input. */
skew_status sk_batch_inspect(sk_batch *batch, size_t first);
/* Fills `state` with those members. */
void sk_batch_load(sk_batch *batch);
/* Fills one scale's result for those members. `batch` is an sk_batch. */
void sk_batch_arrive(void *batch, size_t scale, const double *change);
/* Completes a summary whose integrals are set, stores it, and checks the member. A plan with tails
 * needs `evolved` for that. */
void sk_batch_judge(sk_batch *batch, size_t scale, size_t member, skew_summary *summary);
skew_status sk_batch_end(sk_batch *batch);

/* A component of one of the current members, or NULL. */
static inline const double *sk_batch_input(const sk_batch *batch, int component, size_t member) {
    const double *values = batch->input->values[component];
    return values ? values + (batch->first_member + member) * (size_t)batch->plan->grid->count
                  : NULL;
}

static inline sk_subject sk_batch_subject(sk_batch *batch, size_t member, size_t c) {
    return (sk_subject){batch->plan, &batch->findings, batch->first_member + member,
                        (skew_component)c, sk_parton_of((int)c)};
}

static inline bool sk_batch_wants_roughness(const sk_batch *batch) {
    return batch->diagnosis && batch->diagnosis->cff_rough;
}

static inline size_t sk_first_component(const sk_shape *shape) {
    return sk_has_gluon(shape->layout) ? SKEW_GLUON : SKEW_QUARK;
}

/* A member's vectors of one component in a state; `fields` points at that in the first field. */
static inline sk_parities sk_parities_of(const sk_shape *shape, const double *fields, size_t c) {
    if (c == SKEW_GLUON)
        return (sk_parities){fields, NULL};
    return (sk_parities){fields + sk_mixing_field(shape, c - 1),
                         sk_has_lone_parts(shape->layout) ? fields + sk_lone_field(shape, c - 1)
                                                          : NULL};
}

/* A finer plan reads the input as far off as it may be. The bumps have the parity that mixes. */
static inline double sk_error_bump(const skew_plan *plan, sk_parton parton, const double *values,
                                   sk_bump bump, bool negative) {
    return bump.shape[parton] * (negative ? plan->channels->parity[parton] : 1) *
           sk_interval_error_height(&plan->inspector.interval_errors[bump.slot], parton, values);
}

/* Set so that the estimate is at least a third of the error on random models and grids. A true
 * error is rougher than a finer plan's bumps, and the way down amplifies what is rough. */
static inline double sk_batch_bump_height(const sk_batch *batch) {
    return batch->findings.any_downward ? 2.2 : 1.25;
}

#endif
