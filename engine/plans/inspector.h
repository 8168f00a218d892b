/* Looks at inputs and results for what the user should be warned of. */
#ifndef SK_INSPECTOR_H
#define SK_INSPECTOR_H

#include "engine/numeric/sparse.h"
#include "engine/qcd/coupling.h"
#include "engine/qcd/one_loop.h"

/* A panel's highest Chebyshev coefficient or a sliver's step, from SK_STENCIL_MAX neighbouring
 * nodes. */
typedef struct {
    size_t first;
    double weight[SK_PARTONS][SK_STENCIL_MAX];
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
    unsigned grid_warnings;
    size_t bytes;
} sk_inspector;

bool sk_inspector_create(const skew_plan *plan, sk_inspector *inspector);
void sk_inspector_destroy(sk_inspector *inspector);

/* Warnings depend on the direction of evolution. */
typedef struct {
    unsigned upward, downward;
} sk_findings;

/* Inspects one component of one GPD on the grid, and returns its size in the error measure: NaN if
 * it is not finite. `scratch` has room for the grid's nodes. */
double sk_inspect_input(const skew_plan *plan, sk_parton parton, const double *values,
                        bool downward, double *scratch, sk_findings *findings);
/* Whether the mesh resolves a vector on its nodes, for a GPD of that size. */
bool sk_inspect_resolved(const skew_plan *plan, sk_parton parton, const double *vector,
                         double size);
/* What follows from the scales alone. */
unsigned sk_inspect_path(const skew_plan *plan, const sk_path *path, int steps);

#endif
