/* What experiments measure, from GPDs or from form factors, and its chi^2. */
#ifndef SK_OBSERVABLES_OBSERVABLES_H
#define SK_OBSERVABLES_OBSERVABLES_H

#include "engine/calls/observables/call.h"

typedef struct {
    double *values; /* [members][points] */
    /* The others are for the first `shown` members, and [shown][points] unless they say. Those that
     * the settings or the measurements do not call for are NULL. */
    size_t shown;
    double *errors;
    double *pulls, *chi2;             /* the second is [shown] */
    double *set_chi2, *normalization; /* [sets][shown] */
    /* As many as sk_form_factor_count says. */
    double *jacobian[SK_ALL_FORM_FACTORS][SK_COMPLEX], *cffs[SK_ALL_FORM_FACTORS][SK_COMPLEX];
    double *xi; /* [points] */
} sk_observable_results;

skew_status sk_observables_prepare(sk_observable_call *call);

static inline size_t sk_form_factor_count(const sk_observable_call *call) {
    return (size_t)call->conventions.order - 1;
}

/* Points the results into `room`, unless that is NULL, and gives the numbers that they take. The
 * values are not among those. */
size_t sk_observable_results_place(const sk_observable_call *call, size_t shown, double *room,
                                   sk_observable_results *results);

skew_status sk_observables_run(sk_observable_call *call, const sk_observable_results *results);

#endif
