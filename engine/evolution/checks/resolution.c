#include "engine/evolution/checks/resolution.h"

SK_INLINE double tail_of(const sk_tail *tail, sk_parton parton, const double *vector) {
    const double *weight = tail->weight[parton], *values = vector + tail->first;
    double lanes[4] = {0};
#pragma GCC unroll 16
    for (int k = 0; k < SK_STENCIL_MAX; k++)
        lanes[k % 4] += weight[k] * values[k];
    return lanes[0] + lanes[2] + (lanes[1] + lanes[3]);
}

SK_VECTORISED double sk_worst_tail(const skew_plan *plan, sk_parton parton, const double *vector) {
    double worst = 0;
    for (int t = 0; t < plan->inspector.tail_count; t++) {
        double tail = fabs(tail_of(&plan->inspector.tails[t], parton, vector));
        worst = tail > worst ? tail : worst;
    }
    return worst;
}

/* H at a node on one side, up to its sign. */
static double on_side(sk_parts parts, int side, int node) {
    return parts.lone ? (parts.mixing[node] + side * parts.lone[node]) / 2 : parts.mixing[node];
}

/* A spike at t_j has the tail w_j, and the tail of t times the values is t_j w_j. */
static sk_place explain(const skew_plan *plan, sk_parton parton, sk_parts parts, int side,
                        const sk_panel *panel) {
    const sk_mesh *mesh = &plan->mesh;
    double weights[SK_STENCIL_MAX], tail = 0, moment = 0;
    int degree = sk_panel_degree(mesh, panel), best = 0;
    sk_panel_tail(mesh, panel, weights);
    for (int k = 0, j = panel->first; k <= degree; k++, j++) {
        double term = weights[k] * plan->measure[parton][j] * on_side(parts, side, j);
        tail += term;
        moment += term * mesh->lobatto[k];
    }
    for (int k = 1; k <= degree && !panel->sliver; k++)
        if (fabs(moment - tail * mesh->lobatto[k]) < fabs(moment - tail * mesh->lobatto[best]))
            best = k;
    return (sk_place){side * plan->nodes[panel->first + best].x, fabs(tail / weights[best])};
}

sk_place sk_worst_place(const skew_plan *plan, sk_parton parton, sk_parts parts, double size) {
    double worst = -1;
    int panel = 0, side = 1;
    for (int t = 0; t < plan->inspector.tail_count; t++) {
        const sk_tail *tail = &plan->inspector.tails[t];
        double mixing = tail_of(tail, parton, parts.mixing);
        double lone = parts.lone ? tail_of(tail, parton, parts.lone) : 0;
        if (fabs(mixing) + fabs(lone) > worst) {
            worst = fabs(mixing) + fabs(lone);
            panel = t;
            /* The margin keeps rounding from choosing the side of a symmetric GPD. */
            side = fabs(mixing - lone) > 1.01 * fabs(mixing + lone) ? -1 : 1;
        }
    }
    sk_place place = explain(plan, parton, parts, side, &plan->mesh.panels[panel]);
    place.size /= size;
    return place;
}
