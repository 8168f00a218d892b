/* Theory against measurements. A set with the relative norm_error e may shift by 1 + e z, at the
 * price z^2, and z takes its best value. */
#ifndef SK_CHI2_H
#define SK_CHI2_H

#include "engine/observables/columns.h"
#include "engine/support/arena.h"

typedef struct {
    const char *name; /* the caller's; NULL for the points that name none */
    size_t points;
    double norm_error;
} sk_measured_set;

/* Points that follow each other, all measured and of one set. */
typedef struct {
    size_t first, count, set;
} sk_measured_run;

typedef struct {
    size_t count;
    double *value, *inverse_error;
    sk_measured_set *sets; /* in the order of their first points */
    size_t set_count;      /* 0 if no point has a value */
    sk_measured_run *runs;
    size_t run_count;
} sk_measurements;

skew_status sk_measurements_read(const sk_columns *columns, sk_arena *arena,
                                 sk_measurements *measurements, sk_refusal *refusal);

/* Gives the whole chi^2. `pulls` has a number for each point, the others for each set. */
double sk_chi2(const sk_measurements *measurements, const double *theory, double *pulls,
               double *chi2, double *normalization);

#endif
