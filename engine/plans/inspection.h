/* What a plan keeps in order to look at inputs and results. */
#ifndef SK_INSPECTION_H
#define SK_INSPECTION_H

#include "engine/grids/coverage.h"
#include "engine/grids/prediction.h"

/* Relative to a GPD's size. Tables rounded to six digits stay below it. */
#define SK_ZERO_TOLERANCE 2e-5

/* A panel's two highest Chebyshev coefficients, as one can vanish by chance, or a sliver's step,
 * from SK_STENCIL_MAX neighbouring nodes. */
typedef struct {
    size_t first;
    double weight[SK_PARTONS][2][SK_STENCIL_MAX];
} sk_tail;

typedef struct {
    double *vectors;             /* holds the next two; all by the grid's columns */
    double *measure[SK_PARTONS]; /* the error measure's weights */
    double *trapezoid[2];        /* for the integrals of H and of |x| H */
    sk_sparse differences;       /* weighted as for the gluon; no rows on a graded grid */
    sk_sparse mirror;            /* the gluon at -x, in the flavors layout */
    double symmetry_tolerance;
    sk_tail *tails; /* none where the mesh is finer than the grid */
    int tail_count;
    double tail_tolerance, drift_tolerance;
    sk_interval_error *interval_errors; /* none on a graded grid */
    sk_bump *bumps;                     /* of a finer plan with those: at its nodes, unfolded */
    sk_prediction *predictions;
    int prediction_count;
    sk_coverage coverage;
    size_t bytes;
} sk_inspector;

#endif
