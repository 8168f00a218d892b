/* Looks at inputs and results for what the user should be warned of. */
#ifndef SK_WARNINGS_H
#define SK_WARNINGS_H

#include "engine/plans/plan.h"
#include "engine/qcd/coupling.h"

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
