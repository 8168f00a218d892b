/* Collocation at the mesh's nodes. Integrals go panel by panel, by Gauss-Legendre in u, with the
 * panel that holds x split there. The pole at y = x is subtracted on the same points, so the
 * quadrature errs only as far as the polynomials do. */
#include "engine/plans/discretisation.h"

#include "engine/plans/quadrature.h"

#include <stdlib.h>

/* The rows of one panel, which all lie alike towards every other. */
typedef struct {
    _Alignas(64) double pole[SK_STENCIL_MAX][SK_LANES]; /* the quadrature of 1 / |y - x| so far */
    sk_fraction x[SK_STENCIL_MAX], minus_x[SK_STENCIL_MAX];
    const sk_mesh *mesh;
    const sk_panel *panel;
    const sk_channel *channels;
    int channel_count;
} row_group;

/* Some of those rows, and a piece that lies wholly above or below them. */
typedef struct {
    int first, count;
    const sk_piece *piece;
    bool above;
} tile;

SK_INLINE void add_pole(const sk_piece *on, const sk_fraction *x, const sk_lanes *y, double *sums) {
    sk_distances from = sk_distances_from(x, y);
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++)
        sums[i] += on->weight[SK_GLUON][i] / (from.y[i] - from.x);
}

/* The kernel times the quadrature's weights, with y < 0 folded onto y > 0. */
SK_INLINE void evaluate(const row_group *rows, tile at, const sk_channel *channel,
                        double (*values)[SK_LANES]) {
    const sk_kernel *kernel = channel->kernel;
    const sk_piece *on = at.piece;
    const sk_fraction *x = rows->x + at.first, *minus_x = rows->minus_x + at.first;
    const double xi = rows->mesh->xi, *weight = on->weight[kernel->source];
    if (!rows->panel->erbl) {
        kernel->dglap(xi, x, at.count, &on->y, values[0]);
        for (int r = 0; r < at.count; r++)
#pragma omp simd
            for (int i = 0; i < SK_LANES; i++)
                values[r][i] *= weight[i];
        return;
    }
    _Alignas(64) double folded[SK_STENCIL_MAX][SK_LANES];
    kernel->erbl(xi, at.above ? x : minus_x, at.count, at.above ? &on->y : &on->minus_y, values[0]);
    kernel->erbl(xi, minus_x, at.count, &on->y, folded[0]);
    double mirror = sk_mirror_sign(kernel), own = at.above ? 1 : mirror,
           other = mirror * channel->parity;
    for (int r = 0; r < at.count; r++)
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            values[r][i] = (own * values[r][i] + other * folded[r][i]) * weight[i];
}

SK_VECTORISED static void add_tile(row_group *rows, tile at) {
    const sk_piece *on = at.piece;
    for (int r = at.first; r < at.first + at.count; r++) {
        add_pole(on, at.above ? &rows->x[r] : &rows->minus_x[r], at.above ? &on->y : &on->minus_y,
                 rows->pole[r]);
        if (rows->panel->erbl)
            add_pole(on, &rows->minus_x[r], &on->y, rows->pole[r]);
    }
    for (const sk_channel *c = rows->channels; c < rows->channels + rows->channel_count; c++) {
        _Alignas(64) double values[SK_STENCIL_MAX][SK_LANES], sums[SK_STENCIL_MAX][SK_STENCIL_MAX];
        evaluate(rows, at, c, values);
        sk_piece_project(on, values[0], at.count, sums[0]);
        double factors[SK_STENCIL_MAX];
        for (int k = 0; k < on->count; k++)
            factors[k] = c->kernel->colour * sk_parton_weight(c->kernel->source, rows->mesh->xi,
                                                              rows->mesh->nodes[on->first + k].x);
        for (int r = 0, node = rows->panel->first + at.first; r < at.count; r++, node++) {
            double *entry = sk_matrix_at(c->block, (size_t)node, (size_t)on->first);
            for (int k = 0; k < on->count; k++, entry += c->block->pitch)
                *entry += factors[k] * sums[r][k];
        }
    }
}

static void add_local_terms(const row_group *rows, int r) {
    size_t node = (size_t)rows->panel->first + (size_t)r;
    sk_point x = rows->mesh->nodes[node];
    double pole = 0;
    for (int i = 0; i < SK_LANES; i++)
        pole += rows->pole[r][i];
    for (const sk_channel *c = rows->channels; c < rows->channels + rows->channel_count; c++)
        *sk_matrix_at(c->block, node, node) +=
            c->kernel->colour * (sk_kernel_local_term(c->kernel, rows->mesh->xi, x) -
                                 sk_kernel_residue(c->kernel, x) * pole);
}

static void fill_rows(const sk_quadrature *rule, int own, const sk_channel *channels,
                      int channel_count) {
    const sk_mesh *mesh = rule->mesh;
    const sk_panel *panel = &mesh->panels[own];
    row_group rows = {
        .mesh = mesh, .panel = panel, .channels = channels, .channel_count = channel_count};
    int count = sk_panel_degree(mesh, panel);
    for (int r = 0; r < count; r++) {
        rows.x[r] = sk_fraction_of(mesh->nodes[panel->first + r], mesh->xi, +1);
        rows.minus_x[r] = sk_fraction_of(mesh->nodes[panel->first + r], mesh->xi, -1);
    }
    for (int p = panel->erbl ? 0 : own; p < mesh->panel_count; p++)
        add_tile(&rows, (tile){0, p == own ? 1 : count, &rule->panels[p], p >= own});
    for (int r = 1; r < count; r++) {
        for (int above = panel->erbl ? 0 : 1; above <= 1; above++) {
            sk_piece part;
            sk_quadrature_split(rule, panel, r, above, &part);
            add_tile(&rows, (tile){r, 1, &part, above});
        }
    }
    for (int r = 0; r < count; r++)
        add_local_terms(&rows, r);
}

static sk_parton parton_of(sk_integral integral) {
    return integral == SK_GLUON_INTEGRAL ? SK_GLUON : SK_QUARK;
}

SK_VECTORISED static void fill_weights(const sk_quadrature *rule,
                                       double *const weights[SK_INTEGRALS]) {
    const sk_mesh *mesh = rule->mesh;
    double xi = mesh->xi, pole = 0;
    for (const sk_piece *on = rule->panels; on < rule->panels + mesh->panel_count; on++) {
        double values[SK_INTEGRALS][SK_LANES], sums[SK_INTEGRALS][SK_STENCIL_MAX];
#pragma omp simd reduction(+ : pole)
        for (int i = 0; i < SK_LANES; i++) {
            double weight = on->weight[SK_QUARK][i], direct = -1 / on->y.minus_xi[i];
            values[SK_QUARK_INTEGRAL][i] = weight;
            values[SK_QUARK_MOMENT][i] = weight * on->y.y[i];
            values[SK_GLUON_INTEGRAL][i] = on->weight[SK_GLUON][i];
            values[SK_DIRECT_POLE][i] = weight * direct;
            values[SK_CROSSED_POLE][i] = weight / on->y.plus_xi[i];
            pole += on->weight[SK_GLUON][i] * direct;
        }
        sk_piece_project(on, values[0], SK_INTEGRALS, sums[0]);
        for (sk_integral integral = 0; integral < SK_INTEGRALS; integral++)
            for (int k = 0, j = on->first; k < on->count; k++, j++)
                weights[integral][j] +=
                    sums[integral][k] * sk_parton_weight(parton_of(integral), xi, mesh->nodes[j].x);
    }
    /* Subtract H(xi) under the integral, and add its exact principal value. */
    for (int j = 0; j < mesh->node_count && xi < 1; j++)
        if (mesh->nodes[j].gap == 0)
            weights[SK_DIRECT_POLE][j] += log(xi / (1 - xi)) - pole;
}

bool sk_spectral_discretise(const sk_mesh *mesh, const sk_channel *channels, int channel_count,
                            double *const weights[SK_INTEGRALS], const skew_workspace *watched) {
    sk_quadrature *rule = sk_quadrature_create(mesh);
    if (!rule)
        return false;
    int p = 0;
    for (; p < mesh->panel_count && !sk_workspace_stopped(watched); p++)
        fill_rows(rule, p, channels, channel_count);
    fill_weights(rule, weights);
    free(rule);
    return p == mesh->panel_count;
}
