/* What a solver of the evolution equation is given. */
#ifndef SK_PROPAGATION_H
#define SK_PROPAGATION_H

#include "engine/numeric/workspace.h"
#include "engine/plans/plan.h"
#include "engine/qcd/coupling.h"

typedef struct {
    const skew_plan *plan;
    const skew_evolution *evolution;
    const sk_shape *shape;
    const double *state;
    double *memory; /* sk_propagator_memory doubles */
    skew_workspace *workspace;
    /* Receives the state's change along each path, in any order. */
    void (*arrive)(void *context, size_t path, const double *change);
    void *context;
} sk_propagator;

/* Views of its memory. */
typedef struct {
    const sk_propagator *in;
    size_t size; /* of a state */
    double *change, *arrival, *gain, *scratch, *terms, *start_sizes;
} sk_stepper;

#endif
