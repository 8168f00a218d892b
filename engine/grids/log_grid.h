/* The paper's grid: x = (r^t - 1) / (r^2 - 1) with r = (1 - xi) / xi, at t = i / n in [0, 2]. These
 * forms hold for every 0 < xi < 1, and at xi = 1/2, where the grid is uniform. */
#ifndef SK_LOG_GRID_H
#define SK_LOG_GRID_H

#include "engine/numeric/numeric.h"

/* Fills 2n + 1 nodes. */
void sk_log_nodes(double xi, int n, sk_point *nodes);
/* The t of a point, and dx/dt at t. */
double sk_log_position(double xi, sk_point point);
double sk_log_jacobian(double xi, double t);

#endif
