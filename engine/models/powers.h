/* The double distribution of f = the sum of norm (beta / unit)^-a (1 - beta)^c beta^-shift. */
#ifndef SK_POWERS_H
#define SK_POWERS_H

#include "engine/models/profile.h"
#include "engine/skew/low_level.h"

typedef struct {
    const skew_term *terms;
    size_t count;
    double shift;
    double end; /* 1; or f is zero above this beta, which is then the unit */
    int mirror; /* H = H+(x) + mirror H+(-x) */
} sk_powers;

enum { SK_SERIES_TERMS = 12, SK_STRIPS = 64 };

/* One step of ln r, which many x share. Each array is filled when it is first needed. */
typedef struct {
    int index;
    bool has_points, has_moments;
    double start, log_start; /* in r */
    double r[SK_RULE_POINTS], weighted[SK_RULE_POINTS];
    double moments[SK_SERIES_TERMS]; /* of (r / start)^k, from 0 to start */
} sk_strip;

typedef struct {
    sk_powers f;
    const sk_profile *profile;
    double xi, log_unit;
    double origin, step; /* strip k starts at ln r = origin + k step */
    double series_end;   /* the largest r at which the series of f is short */
    int end_index;       /* of the strip that starts at f.end, or a large number */
    sk_strip strips[SK_STRIPS];
} sk_integrator;

/* How wide in ln r a piece may be: the steeper f and the profile, the narrower. */
double sk_powers_step(const sk_powers *f, double b);

/* The terms and the profile outlive it. */
void sk_integrator_start(sk_integrator *work, const sk_powers *f, const sk_profile *profile,
                         double xi);
/* H(x) and H(-x). */
void sk_integrator_sides(sk_integrator *work, sk_point point, double sides[2]);

#endif
