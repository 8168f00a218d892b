#include "engine/evolution/checks/resolution.h"

typedef double quad __attribute__((vector_size(4 * sizeof(double)), aligned(8), may_alias));

typedef struct {
    double last, second;
} coefficients;

SK_INLINE coefficients tail_of(const sk_tail *tail, sk_parton parton, const double *vector) {
    const quad *values = (const quad *)(vector + tail->first);
    const quad *a = (const quad *)tail->weight[parton][0],
               *b = (const quad *)tail->weight[parton][1];
    quad last = a[0] * values[0] + a[1] * values[1] + (a[2] * values[2] + a[3] * values[3]);
    quad second = b[0] * values[0] + b[1] * values[1] + (b[2] * values[2] + b[3] * values[3]);
    quad pairs = (quad){last[0], second[0], last[2], second[2]} +
                 (quad){last[1], second[1], last[3], second[3]};
    return (coefficients){pairs[0] + pairs[2], pairs[1] + pairs[3]};
}

SK_VECTORISED double sk_worst_tail(const skew_plan *plan, sk_parton parton, const double *vector) {
    double last = 0, second = 0;
    for (int t = 0; t < plan->inspector.tail_count; t++) {
        coefficients tail = tail_of(&plan->inspector.tails[t], parton, vector);
        last = fabs(tail.last) > last ? fabs(tail.last) : last;
        second = fabs(tail.second) > second ? fabs(tail.second) : second;
    }
    return last > second ? last : second;
}

/* H at a node on one side, up to its sign. */
static double on_side(sk_parities parts, int side, int node) {
    return parts.lone ? (parts.mixing[node] + side * parts.lone[node]) / 2 : parts.mixing[node];
}

/* A spike at t_j has the tail w_j, and the tail of t times the values is t_j w_j. */
static sk_place explain(const skew_plan *plan, sk_parton parton, sk_parities parts, int side,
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

sk_place sk_worst_place(const skew_plan *plan, sk_parton parton, sk_parities parts, double size) {
    double worst = -1;
    int panel = 0, side = 1;
    for (int t = 0; t < plan->inspector.tail_count; t++) {
        const sk_tail *tail = &plan->inspector.tails[t];
        coefficients of_mixing = tail_of(tail, parton, parts.mixing);
        coefficients of_lone = parts.lone ? tail_of(tail, parton, parts.lone) : (coefficients){0};
        bool by_last = fabs(of_mixing.last) + fabs(of_lone.last) >
                       fabs(of_mixing.second) + fabs(of_lone.second);
        double mixing = by_last ? of_mixing.last : of_mixing.second;
        double lone = by_last ? of_lone.last : of_lone.second;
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
