/* What a grid's nodes leave out, whatever the values on them. */
#ifndef SK_COVERAGE_H
#define SK_COVERAGE_H

#include "engine/grids/grid.h"

typedef struct {
    unsigned warnings;
    double hole;      /* with SKEW_WARNING_UNRESOLVED, an x near which nodes are lacking */
    double bare_cusp; /* with SKEW_WARNING_NO_NODE_NEAR_XI, xi or -xi */
    bool stops_short; /* of |x| = 1, by more than SK_SHORTFALL */
} sk_coverage;

#define SK_SHORTFALL 0.025

bool sk_stops_short(const skew_grid *grid);
sk_coverage sk_coverage_of(const skew_grid *grid);

#endif
