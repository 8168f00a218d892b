/* What an observable's name says: sigma_LU_I, A_UT, dsigma_dt. */
#ifndef SK_OBSERVABLE_NAMES_H
#define SK_OBSERVABLE_NAMES_H

#include <stdbool.h>

typedef enum {
    SK_CROSS_SECTION, /* of e N -> e N gamma */
    SK_ASYMMETRY,
    SK_DSIGMA_DT, /* of gamma* N -> gamma N */
    SK_SIGMA_TOTAL,
    SK_DSIGMA_L_DT /* of gamma* N -> meson N */
} sk_observable_kind;

typedef enum { SK_TARGET_U, SK_TARGET_L, SK_TARGET_T } sk_target_polarization;

/* The parts of the squared amplitude, as bits. */
enum { SK_BH = 1, SK_INTERFERENCE = 2, SK_DVCS = 4, SK_ALL_PARTS = 7 };

typedef struct {
    sk_observable_kind kind;
    bool beam_polarized;
    sk_target_polarization target;
    int parts;
} sk_observable;

/* For a refusal: "Expected " SK_OBSERVABLE_NAMES ". */
#define SK_OBSERVABLE_NAMES                                                                        \
    "sigma_ or A_ followed by UU, LU, UL, LL, UT or LT and perhaps by _BH, _I, _DVCS or _BH+DVCS " \
    "(A_UU needs one); or A_C, dsigma_dt, sigma_total or dsigma_L_dt"

/* False for an unknown name. Case does not matter. */
bool sk_observable_parse(const char *name, sk_observable *observable);

/* Whether it needs a beam energy, and an angle or a harmonic. */
static inline bool sk_observable_has_angle(sk_observable observable) {
    return observable.kind == SK_CROSS_SECTION || observable.kind == SK_ASYMMETRY;
}

#endif
