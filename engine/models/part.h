/* What a part is at one xi and t, whoever samples or folds it. */
#ifndef SK_MODELS_PART_H
#define SK_MODELS_PART_H

#include "engine/qcd/one_loop.h"

#include <stdint.h>

/* A part with what the low level's frozen struct has no room for. */
typedef struct {
    skew_part part;
    double factor;
    double pole_mass2, pole_power; /* times (1 - t / pole_mass2)^-pole_power, unless that is 0 */
    uint64_t origin;               /* tells PDFs apart that came to lie at the same address */
} sk_part;

static inline sk_part sk_part_of(skew_part part) {
    return (sk_part){part, .factor = 1};
}

/* All that only multiplies the part: its factor, t_slope and pole, at `count` values of t. */
void sk_part_weights(const sk_part *part, const double *t, size_t count, double *weights);
/* Whether they are the same but for their weights. */
bool sk_parts_alike(const sk_part *a, const sk_part *b);

/* A kind of part is either a double distribution or, if it has `term`, Gegenbauer terms. */
typedef struct {
    /* The others take parts that have passed this. */
    skew_status (*check)(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                         double t);
    skew_status (*add)(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
                       double *values);
    double (*seconds)(const skew_part *part, const skew_grid *grid, double t);
    bool (*alike)(const skew_part *a, const skew_part *b);
    size_t (*term_count)(const skew_part *part);
    skew_gegenbauer (*term)(const skew_part *part, size_t index, double xi, double t);
    bool varies_with_t; /* otherwise than by regge_slope and its weight */
    /* Of a double distribution, at each t: the integral of f beta^power without the part's weight,
     * and how much of it is extrapolated. */
    void (*moments)(const skew_part *part, skew_spin spin, int power, const double *t, size_t count,
                    double *out, double *below);
} sk_part_kind;

extern const sk_part_kind SK_POWERS_PART, SK_PDF_PART, SK_GEGENBAUER_PART, SK_PION_POLE_PART;

/* NULL for an unknown kind. */
const sk_part_kind *sk_kind_of(const skew_part *part);
skew_status sk_part_check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                          double t);

/* The number through which alone t changes the part, beside its weight. */
static inline double sk_part_shift(const skew_part *part, double t) {
    return sk_kind_of(part)->varies_with_t ? t : part->regge_slope * t;
}

/* A pion pole is that of u times this. */
static inline double sk_pion_pole_sign(skew_component component) {
    return component == SKEW_UP ? 1 : -1;
}

/* Makes a double distribution remember its spin, so that sk_part_has_spin denies any other. */
void sk_part_bind_spin(skew_part *part, skew_spin spin);
bool sk_part_has_spin(const skew_part *part, skew_spin spin);

/* 0, or the sign in H = H+(x) + mirror H+(-x). The spin is a known one. */
int sk_part_mirror(const skew_part *part, skew_layout layout, skew_spin spin);

/* ---- Shared by the kinds ---- */

enum { SK_TAIL_TERMS = 3 };
/* Of a + regge_slope t. The work grows with -a. */
#define SK_LOWEST_A (-200)

static inline bool sk_is_profile(double b) {
    return b >= 0 && b <= 20;
}

skew_status sk_check_convergence(const skew_model *model, int mirror, double xi, double shift);

/* `add` and `seconds` of any kind that has `term`. */
skew_status sk_gegenbauer_add(const skew_part *part, const skew_grid *grid, skew_spin spin,
                              double t, double *values);
double sk_gegenbauer_seconds(const skew_part *part, const skew_grid *grid, double t);
/* One term with d = 1, at x >= 0. At -x it has the sign (-1)^n, or for the gluon the other. */
double sk_gegenbauer_at(int n, sk_parton parton, double xi, sk_point point);

/* A PDF part's f at t = 0: F / beta for quarks and F for the gluon, with 0 < beta <= 1. */
void sk_pdf_forward(const skew_part *part, skew_spin spin, const double *beta, size_t count,
                    double *f);
/* Whether f continues below the first knot as LHAPDF's does, rather than by a square root. */
bool sk_pdf_is_continued(const skew_part *part, skew_spin spin);
/* There f is the sum of norm (beta / x[0])^-a. Returns the number of terms. */
size_t sk_pdf_tail(const skew_part *part, skew_spin spin, skew_term terms[SK_TAIL_TERMS]);

#endif
