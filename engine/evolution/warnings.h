/* Looks at inputs and results for what the user should be warned of. */
#ifndef SK_WARNINGS_H
#define SK_WARNINGS_H

#include "engine/evolution/checks/findings.h"

/* Inspects one component of one GPD on the grid, and returns its size in the error measure: NaN if
 * it is not finite. `scratch` has room for the grid's nodes. */
double sk_inspect_input(const sk_subject *subject, const double *values, double *scratch);
/* What follows from the grid and the scales alone. */
unsigned sk_inspect_path(const skew_plan *plan, const sk_path *path, int steps);

#endif
