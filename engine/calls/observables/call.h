/* The observables of a data set, on their way from GPDs or form factors to the results. */
#ifndef SK_OBSERVABLES_CALL_H
#define SK_OBSERVABLES_CALL_H

#include "engine/calls/form_factors/call.h"
#include "engine/observables/chi2.h"
#include "engine/observables/predict.h"

/* H, E, H_tilde, E_tilde, H_0+ and so on, and then NULL. */
extern const char *const SK_FORM_FACTOR_NAMES[];

enum { SK_RE, SK_IM, SK_COMPLEX };

typedef struct {
    const double *values; /* [points], or [members][points]; NULL for zero */
    bool varies;          /* from member to member */
} sk_given_part;

/* The bins of one final state, and the GPDs of one spin. */
typedef struct {
    sk_form_factor_call call;
    const uint32_t *bins;
    const skew_gpd *gpds[SK_MOST_NUCLEON_TERMS];
    sk_role roles[SK_MOST_NUCLEON_TERMS];
    skew_form_factors results[SK_MOST_NUCLEON_TERMS];
} sk_channel;

typedef struct {
    /* The caller sets these, and zeros the rest. The call lies in the session's arena. */
    skew_session *session;
    sk_columns columns; /* counted */
    sk_nucleon nucleon; /* if that is empty, the form factors are given */
    sk_given_part given[SK_ALL_FORM_FACTORS][SK_COMPLEX];
    sk_meson_amplitude mesons[SK_MESONS];
    size_t members;
    bool batch;
    size_t most_bins;

    /* Set as it is prepared. */
    sk_conventions conventions;
    sk_cache_entry *entry; /* holds the set */
    const sk_data_set *set;
    sk_measurements measurements;
    sk_channel *channels;
    size_t channel_count;
    sk_demand demand;
} sk_observable_call;

static inline bool sk_has_gpds(const sk_observable_call *call) {
    return call->nucleon.count > 0;
}

static inline const sk_bin *sk_bins_of(const sk_observable_call *call) {
    return call->set->bins.items;
}

static inline const sk_data_point *sk_points_of(const sk_observable_call *call) {
    return call->set->points.items;
}

#endif
