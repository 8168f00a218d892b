/* The evolution of the first two moments in the flavors layout. No lower conformal moment mixes
 * into them, so it holds at any xi and for each power of xi. */
#ifndef SK_LOWEST_MOMENTS_H
#define SK_LOWEST_MOMENTS_H

#include "engine/qcd/coupling.h"

/* after[i] is the sum of entry[i][j] before[j]. */
typedef struct {
    double entry[SKEW_COMPONENTS][SKEW_COMPONENTS];
} sk_moment_matrix;

/* Of the unpolarized second moments. `loops` is the coupling's. */
sk_moment_matrix sk_momentum_matrix(const sk_path *path, skew_order order, int loops);
/* Of the quarks' axial charges. Their unpolarized first moments are conserved. */
sk_moment_matrix sk_axial_matrix(const sk_path *path, skew_order order);

#endif
