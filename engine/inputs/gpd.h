/* A GPD as it is given: for each component the sum of values and a model, and a source for all. It
 * may be a batch of such. It never changes, so calls on many threads may share it. */
#ifndef SK_INPUTS_GPD_H
#define SK_INPUTS_GPD_H

#include "engine/inputs/source.h"

typedef struct {
    sk_part part;
    bool varies; /* the terms of each further member follow the first's */
} sk_model_part;

/* Parts that add up. */
typedef struct {
    const sk_model_part *parts;
    size_t count;
} sk_model;

typedef struct {
    const double *values; /* [value_members][the call's grid]; or NULL */
    size_t value_members; /* 1, or as many as the batch has */
    const sk_model *models;
    size_t model_count; /* 0, 1, or one for each member of the batch */
    size_t model_sets;  /* the same, but also counting parts that vary */
    bool listed;        /* the models came as a list, even if of one */
} sk_component;

struct skew_gpd {
    skew_layout layout;
    skew_spin spin;
    double q2;         /* 0 if it is taken at each point's own scale */
    const char *field; /* the path in front of /gpd and /source in a refusal; NULL for none */
    sk_component components[SKEW_COMPONENTS];
    const sk_source *source; /* open; or NULL */
};

typedef struct skew_gpd skew_gpd;

/* A member's model; an empty one if the component has none. */
static inline sk_model sk_model_of(const sk_component *component, size_t member) {
    return component->models ? component->models[component->model_count > 1 ? member : 0]
                             : (sk_model){0};
}

static inline sk_part sk_model_part_of(const sk_model_part *stored, size_t member, double q2) {
    sk_part part = stored->part;
    if (stored->varies)
        part.part.model.terms += member * part.part.model.term_count;
    part.part.pole_q2 = q2;
    return part;
}

static inline bool sk_gpd_has_values(const skew_gpd *gpd) {
    bool any = false;
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        any |= gpd->components[c].values != NULL;
    return any;
}

/* Puts the GPD's field in front of a refusal's that lies within it. Returns its status. */
skew_status sk_gpd_claim_refusal(const skew_gpd *gpd, sk_refusal *refusal);

/* What a GPD is in a nucleon. The first four are as in skew_gk16_gpd. */
typedef enum {
    SK_ROLE_H,
    SK_ROLE_E,
    SK_ROLE_H_TILDE,
    SK_ROLE_E_TILDE,
    SK_ROLE_D_TERM,
    SK_ROLES
} sk_role;

/* By value, and then NULL. */
extern const char *const SK_ROLE_NAMES[];

static inline skew_spin sk_role_spin(sk_role role) {
    return role == SK_ROLE_H_TILDE || role == SK_ROLE_E_TILDE ? SKEW_POLARIZED : SKEW_UNPOLARIZED;
}

enum { SK_MOST_NUCLEON_TERMS = 2 * SK_ROLES };

/* Those of one role add up. The D-term is added to H and taken from E. All are at one scale, in the
 * flavors layout and without values. */
typedef struct {
    size_t count;
    sk_role roles[SK_MOST_NUCLEON_TERMS];
    const skew_gpd *gpds[SK_MOST_NUCLEON_TERMS];
} sk_nucleon;

/* Refuses a GPD that cannot have that role beside the others. */
skew_status sk_nucleon_add(sk_nucleon *nucleon, sk_role role, const skew_gpd *gpd,
                           sk_refusal *refusal);

#endif
