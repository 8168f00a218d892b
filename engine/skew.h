/* libskew: evolution and form factors of generalized parton distributions.
 *
 * The caller owns every array. Nothing here prints, aborts or keeps global state, and every destroy
 * function accepts NULL. Scales are in GeV^2 and masses in GeV. */
#ifndef SKEW_H
#define SKEW_H

#include "skew/gpd.h"
#include "skew/low_level.h"
#include "skew/observables.h"
#include "skew/session.h"
#include "skew/status.h"
#include "skew/structure.h"

#endif
