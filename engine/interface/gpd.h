/* What a GPD and a nucleon are to their owner. */
#ifndef SK_INTERFACE_GPD_H
#define SK_INTERFACE_GPD_H

#include "engine/inputs/gpd.h"
#include "engine/interface/session.h"
#include "engine/skew/gpd.h"

typedef struct {
    skew_gpd gpd;
    sk_arena memory;
    sk_source source;
    double factor;
    sk_model models[SKEW_COMPONENTS];
    sk_model_part *parts[SKEW_COMPONENTS], *last;
    skew_grid *table; /* of its values; or NULL */
    atomic_size_t users;
    atomic_bool in_nucleon;
} sk_owned_gpd;

static inline sk_owned_gpd *sk_owned(skew_gpd *gpd) {
    return (sk_owned_gpd *)gpd;
}

struct skew_nucleon {
    sk_nucleon nucleon;
    skew_gpd *held[SK_MOST_NUCLEON_TERMS];
};

/* Refuses a GPD that is NULL or in a nucleon. */
skew_status sk_check_changeable(skew_session *session, skew_gpd *gpd);
/* Keeps the GPD for as long as the session's last computation refers to it. */
skew_status sk_hold_gpd(skew_session *session, const skew_gpd *gpd);

#endif
