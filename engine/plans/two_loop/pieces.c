#include "engine/plans/two_loop/pieces.h"

#include "engine/numeric/elementary.h"
#include "engine/plans/two_loop/log_rule.h"
#include "engine/qcd/two_loop/lanes.h"

#include <string.h>

SK_INLINE void set_lane(sk_piece *piece, int i, double xi, double y, double gap, double dy) {
    sk_lanes_set(&piece->y, i, (sk_fraction){y, gap, y + xi});
    sk_lanes_set(&piece->minus_y, i, (sk_fraction){-y, -y - xi, -gap});
    piece->weight[SK_GLUON][i] = dy;
    piece->weight[SK_QUARK][i] = dy / (y + xi);
}

/* u is the logarithm of low / high, the distances to the two ends of the region. */
SK_INLINE void place_on_panel(sk_span_points *points, double xi, bool erbl, sk_point anchor,
                              const double *offset, const double *weight) {
    const double low = erbl ? anchor.x + xi : anchor.gap, high = erbl ? -anchor.gap : anchor.rest;
    const double length = low + high;
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        double s = offset[i], e = exp(s), share = 1 / (high + low * e);
        double e_minus_1 =
            sk_pick(fabs(s) < 1e-3, s * (1 + s / 2 * (1 + s / 3 * (1 + s / 4))), e - 1);
        double low_y = length * low * e * share, high_y = length * high * share;
        points->from_anchor[i] = low * high * e_minus_1 * share;
        set_lane(&points->piece, i, xi,
                 sk_pick(erbl, anchor.x + points->from_anchor[i], xi + low_y),
                 sk_pick(erbl, -high_y, low_y), weight[i] * low_y * high * share);
    }
}

SK_INLINE void place_on_sliver(sk_span_points *points, double xi, sk_point anchor,
                               const double *offset, const double *weight) {
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        points->from_anchor[i] = offset[i];
        set_lane(&points->piece, i, xi, anchor.x + offset[i], anchor.gap + offset[i], weight[i]);
    }
}

SK_INLINE void fill_polynomials(sk_span_points *points, const sk_mesh *mesh, const sk_panel *panel,
                                const double *t) {
    static const double ENDS[] = {-1, 1}, ENDS_BARYCENTRIC[] = {-0.5, 0.5};
    double values[SK_STENCIL_MAX][SK_LANES];
    int count = sk_panel_degree(mesh, panel) + 1;
    sk_lagrange_lanes(panel->sliver ? ENDS : mesh->lobatto,
                      panel->sliver ? ENDS_BARYCENTRIC : mesh->barycentric, count, t, values);
    memset(&points->polynomials, 0, sizeof points->polynomials);
    for (int k = 0; k < count; k++)
#pragma GCC unroll 16
        for (int i = 0; i < SK_LANES; i++)
            points->polynomials.at[i][k] = values[k][i];
}

SK_VECTORISED void sk_span_points_fill(sk_span_points *points, const sk_quadrature *rule,
                                       const sk_panel *panel, const sk_span *span) {
    const sk_mesh *mesh = rule->mesh;
    const double length = span->to - span->from, over_per_t = 1 / span->per_t;
    double offset[SK_LANES], weight[SK_LANES], t[SK_LANES];
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        offset[i] = span->from +
                    length * sk_pick(span->touches_x, SK_LOG_NODES[i], (1 + rule->gauss[i]) / 2);
        weight[i] =
            fabs(length) * sk_pick(span->touches_x, SK_LOG_WEIGHTS[i], rule->gauss_weight[i] / 2);
        t[i] = span->anchor_t + offset[i] * over_per_t;
    }
    if (panel->sliver)
        place_on_sliver(points, mesh->xi, span->anchor, offset, weight);
    else
        place_on_panel(points, mesh->xi, panel->erbl, span->anchor, offset, weight);
    fill_polynomials(points, mesh, panel, t);
    points->piece.polynomials = &points->polynomials;
    points->piece.first = panel->first;
    points->piece.count = sk_panel_degree(mesh, panel) + 1;
}
