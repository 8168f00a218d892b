#include "engine/plans/quadrature.h"

#include "engine/numeric/aligned.h"
#include "engine/numeric/elementary.h"
#include "engine/numeric/polynomial.h"
#include "engine/numeric/product.h"

#include <stdlib.h>
#include <string.h>

/* Lagrange's polynomial k is barycentric[k] prod (t - t_j) / (t - t_k). No Gauss point is a node.
 */
SK_VECTORISED static void fill_basis(const sk_quadrature *rule, double from, double to,
                                     sk_basis *basis) {
    const sk_mesh *mesh = rule->mesh;
    double t[SK_LANES], product[SK_LANES], nodes[SK_STENCIL_MAX], barycentric[SK_STENCIL_MAX];
    for (int k = 0; k < SK_STENCIL_MAX; k++) {
        nodes[k] = k <= mesh->degree ? mesh->lobatto[k] : 2;
        barycentric[k] = k <= mesh->degree ? mesh->barycentric[k] : 0;
    }
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        t[i] = from + (to - from) * (1 + rule->gauss[i]) / 2;
        product[i] = 1;
    }
    for (int k = 0; k <= mesh->degree; k++)
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            product[i] *= t[i] - nodes[k];
    for (int i = 0; i < SK_LANES; i++)
#pragma omp simd
        for (int k = 0; k < SK_STENCIL_MAX; k++)
            basis->at[i][k] = barycentric[k] * product[i] / (t[i] - nodes[k]);
}

SK_INLINE void set_point(sk_piece *piece, int i, double xi, double y, double gap, double dy) {
    piece->y.y[i] = y;
    piece->y.minus_xi[i] = gap;
    piece->y.plus_xi[i] = y + xi;
    piece->minus_y.y[i] = -y;
    piece->minus_y.minus_xi[i] = -y - xi;
    piece->minus_y.plus_xi[i] = -gap;
    piece->weight[SK_GLUON][i] = dy;
    piece->weight[SK_QUARK][i] = dy / (y + xi);
}

/* sk_panel_point, for all lanes at once. */
SK_VECTORISED static void fill_points(const sk_quadrature *rule, const sk_panel *panel, double from,
                                      double to, sk_piece *piece) {
    double xi = rule->mesh->xi, half = (panel->u_to - panel->u_from) / 2, e[SK_LANES];
    double reach = half * (to - from) / 2, middle = panel->u_from + half * (1 + from) + reach;
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++)
        e[i] = exp(middle + reach * rule->gauss[i]);
    if (panel->erbl) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            double share = 1 / (1 + e[i]), gap = -2 * xi * share;
            set_point(piece, i, xi, xi * (e[i] - 1) * share, gap,
                      -gap * e[i] * share * reach * rule->gauss_weight[i]);
        }
    } else {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            double share = 1 / (1 + e[i]), gap = (1 - xi) * e[i] * share;
            set_point(piece, i, xi, xi + gap, gap, gap * share * reach * rule->gauss_weight[i]);
        }
    }
}

static void fill_sliver(const sk_quadrature *rule, const sk_panel *panel, sk_piece *piece) {
    for (int i = 0; i < SK_LANES; i++) {
        double jacobian;
        sk_point y = sk_panel_point(rule->mesh, panel, rule->gauss[i], &jacobian);
        set_point(piece, i, rule->mesh->xi, y.x, y.gap, jacobian * rule->gauss_weight[i]);
    }
}

sk_quadrature *sk_quadrature_create(const sk_mesh *mesh) {
    sk_quadrature *rule =
        sk_aligned_alloc(sizeof *rule + sizeof(sk_piece) * (size_t)mesh->panel_count);
    if (!rule)
        return NULL;
    rule->mesh = mesh;
    sk_gauss_legendre(SK_LANES, rule->gauss, rule->gauss_weight);
    fill_basis(rule, -1, 1, &rule->whole);
    for (int k = 1; k < mesh->degree; k++) {
        fill_basis(rule, -1, mesh->lobatto[k], &rule->below[k]);
        fill_basis(rule, mesh->lobatto[k], 1, &rule->above[k]);
    }
    memset(&rule->linear, 0, sizeof rule->linear);
    for (int i = 0; i < SK_LANES; i++)
        sk_panel_basis(mesh, &(sk_panel){.sliver = true}, rule->gauss[i], rule->linear.at[i]);
    for (int p = 0; p < mesh->panel_count; p++) {
        const sk_panel *panel = &mesh->panels[p];
        sk_piece *piece = &rule->panels[p];
        if (panel->sliver)
            fill_sliver(rule, panel, piece);
        else
            fill_points(rule, panel, -1, 1, piece);
        piece->polynomials = panel->sliver ? &rule->linear : &rule->whole;
        piece->first = panel->first;
        piece->count = sk_panel_degree(mesh, panel) + 1;
    }
    return rule;
}

void sk_quadrature_split(const sk_quadrature *rule, const sk_panel *panel, int k, bool above,
                         sk_piece *piece) {
    double node = rule->mesh->lobatto[k];
    fill_points(rule, panel, above ? node : -1, above ? 1 : node, piece);
    piece->polynomials = above ? &rule->above[k] : &rule->below[k];
    piece->first = panel->first;
    piece->count = rule->mesh->degree + 1;
}

void sk_piece_project(const sk_piece *piece, const double *values, int count, double *sums) {
    _Static_assert((int)SK_STENCIL_MAX == (int)SK_STRIP, "a basis is one strip");
    sk_multiply(&(sk_product){.entries = piece->polynomials->at[0],
                              .rows = SK_STRIP,
                              .columns = SK_LANES,
                              .pitch = SK_STENCIL_MAX,
                              .factor = 1,
                              .in = values,
                              .out = sums,
                              .count = (size_t)count,
                              .in_stride = SK_LANES,
                              .out_stride = SK_STENCIL_MAX});
}
