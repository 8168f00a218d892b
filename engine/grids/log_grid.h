/* The paper's grid: x = (r^t - 1) / (r^2 - 1) with r = (1 - xi) / xi, at t = i / n in [0, 2]. These
 * forms hold for every 0 < xi < 1, and at xi = 1/2, where the grid is uniform. */
#ifndef SK_LOG_GRID_H
#define SK_LOG_GRID_H

#include "engine/numeric/numeric.h"

typedef struct {
    double rate; /* ln r */
    double span; /* r^2 - 1, or for r < 1 its like from x = 1: r^-2 - 1 */
} sk_log_map;

sk_log_map sk_log_map_for(double xi);
/* Fills 2n + 1 nodes. */
void sk_log_nodes(double xi, int n, sk_point *nodes);
/* The t of a point, and dx/dt at t. */
double sk_log_position(const sk_log_map *map, sk_point point);
double sk_log_jacobian(double xi, double t);

#endif
