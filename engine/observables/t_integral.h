/* A rule for the integral of d sigma / dt from a point's t to t_near. */
#ifndef SK_T_INTEGRAL_H
#define SK_T_INTEGRAL_H

#include "engine/observables/schemes.h"

#include <stddef.h>

enum { SK_T_NODES_MAX = 256 };

typedef struct {
    double t, weight;
    /* Weights for the last two Legendre coefficients of the panel. The square of the larger, over
     * the panel's integral, estimates its error. */
    double tail[2];
    bool ends_panel;
} sk_t_node;

/* `pole_q2` is the scale of the GPDs, which says where the pion pole jumps. Gives the number of
 * nodes, or 0 if there is no room for them. */
size_t sk_t_integral(const sk_kinematics *at, sk_scheme scheme, double pole_q2, int digits,
                     sk_t_node nodes[SK_T_NODES_MAX]);

#endif
