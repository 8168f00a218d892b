/* The form factors of currents and of the energy-momentum tensor, for each parton: the first two
 * moments of a nucleon's GPDs. They are exact, and need no grid. */
#ifndef SK_MOMENTS_CALL_H
#define SK_MOMENTS_CALL_H

#include "engine/calls/session.h"
#include "engine/inputs/input.h"

typedef enum { SK_A, SK_B, SK_D, SK_J, SK_F1, SK_F2, SK_G_A, SK_NUCLEON_MOMENTS } sk_nucleon_moment;

/* By value, and then NULL. */
extern const char *const SK_NUCLEON_MOMENT_NAMES[];

static inline bool sk_moment_has_gluon(sk_nucleon_moment moment) {
    return moment < SK_F1;
}

/* It follows the components. */
enum { SK_TOTAL = SKEW_COMPONENTS };

typedef struct {
    /* The caller sets these, and zeros the rest. */
    skew_session *session;
    const sk_nucleon *nucleon;
    size_t members;
    const double *t, *q2_to;
    size_t t_count, scales;

    /* Set as it is prepared. */
    skew_evolution evolution;
    sk_input inputs[SK_MOST_NUCLEON_TERMS];
    skew_component components[SKEW_COMPONENTS]; /* those given or active, with the gluon last */
    size_t component_count;
    double q2_low, q2_high;
    sk_demand demand;

    /* Set as it is run. */
    double *alpha_s; /* [scales] */
    double *values;
} sk_moments_call;

/* The ith of a moment's components, and then SK_TOTAL; -1 for a gluon that it lacks. */
static inline int sk_moment_slot(const sk_moments_call *call, sk_nucleon_moment moment, size_t i) {
    int slot = i < call->component_count ? (int)call->components[i] : SK_TOTAL;
    return slot != SKEW_GLUON || sk_moment_has_gluon(moment) ? slot : -1;
}

static inline const char *sk_moment_slot_name(int slot) {
    return slot == SK_TOTAL ? "total" : skew_component_name(SKEW_FLAVORS, (skew_component)slot);
}

/* [members][t_count], of a component or SK_TOTAL. Scale number `scales` is q2_from. */
static inline double *sk_moments_at(const sk_moments_call *call, size_t scale,
                                    sk_nucleon_moment moment, int slot) {
    return call->values + ((scale * SK_NUCLEON_MOMENTS + moment) * (SK_TOTAL + 1) + (size_t)slot) *
                              call->members * call->t_count;
}

#endif
