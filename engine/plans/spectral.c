/* Collocation at the mesh's nodes. Integrals go panel by panel, by Gauss-Legendre in u, with the
 * panel that holds x split there. The pole at y = x is subtracted on the same points, so the
 * quadrature errs only as far as the polynomials do. */
#include "engine/plans/discretisation.h"

#include "engine/numeric/polynomial.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double at[SK_LANES][SK_STENCIL_MAX];
} basis;

/* Quadrature points on a panel, or on its part to one side of x. */
typedef struct {
    sk_lanes y, minus_y;
    double weight[SK_PARTONS][SK_LANES]; /* dy, over the parton's weight at y */
    const basis *polynomials;
    int first;
} piece;

typedef struct {
    const sk_mesh *mesh;
    double gauss[SK_LANES], gauss_weight[SK_LANES];
    basis whole, linear;
    basis below[SK_STENCIL_MAX], above[SK_STENCIL_MAX]; /* a panel split at its k-th node */
    piece panels[SK_MAX_PANELS];
    piece split[2];
    const piece *pieces[SK_MAX_PANELS + 1]; /* of the current row, ascending */
    double row[];
} assembly;

static void fill_basis(const assembly *work, const sk_panel *panel, double from, double to,
                       basis *polynomials) {
    for (int i = 0; i < SK_LANES; i++)
        sk_panel_basis(work->mesh, panel, from + (to - from) * (1 + work->gauss[i]) / 2,
                       polynomials->at[i]);
}

static void fill_piece(const assembly *work, const sk_panel *panel, double from, double to,
                       const basis *polynomials, piece *out) {
    double xi = work->mesh->xi, half = (to - from) / 2, jacobian;
    for (int i = 0; i < SK_LANES; i++) {
        sk_point y =
            sk_panel_point(work->mesh, panel, from + half * (1 + work->gauss[i]), &jacobian);
        sk_lanes_set(&out->y, i, sk_fraction_of(y, xi, +1));
        sk_lanes_set(&out->minus_y, i, sk_fraction_of(y, xi, -1));
        for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++)
            out->weight[parton][i] =
                half * work->gauss_weight[i] * jacobian / sk_parton_weight(parton, xi, y.x);
    }
    out->polynomials = polynomials;
    out->first = panel->first;
}

static void prepare(assembly *work, const sk_mesh *mesh) {
    const sk_panel ordinary = {.sliver = false}, sliver = {.sliver = true};
    work->mesh = mesh;
    sk_gauss_legendre(SK_LANES, work->gauss, work->gauss_weight);
    fill_basis(work, &ordinary, -1, 1, &work->whole);
    fill_basis(work, &sliver, -1, 1, &work->linear);
    for (int k = 1; k < mesh->degree; k++) {
        fill_basis(work, &ordinary, -1, mesh->lobatto[k], &work->below[k]);
        fill_basis(work, &ordinary, mesh->lobatto[k], 1, &work->above[k]);
    }
    for (int p = 0; p < mesh->panel_count; p++)
        fill_piece(work, &mesh->panels[p], -1, 1,
                   mesh->panels[p].sliver ? &work->linear : &work->whole, &work->panels[p]);
}

/* Adds the integral of `values` times each of the piece's polynomials to `row`. */
SK_VECTORISED static void project(const piece *on, sk_parton source, const double *values,
                                  double *row) {
    double sums[SK_STENCIL_MAX] = {0};
    for (int i = 0; i < SK_LANES; i++) {
        double value = values[i] * on->weight[source][i];
#pragma GCC unroll 16
        for (int k = 0; k < SK_STENCIL_MAX; k++)
            sums[k] += value * on->polynomials->at[i][k];
    }
    for (int k = 0; k < SK_STENCIL_MAX; k++)
        row[on->first + k] += sums[k];
}

/* The quadrature of 1 / (y - x) on one piece. */
SK_VECTORISED static double pole_integral(const piece *on, const sk_fraction *x,
                                          const sk_lanes *y) {
    sk_distances from = sk_distances_from(x, y);
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < SK_LANES; i++)
        sum += on->weight[SK_GLUON][i] / (from.y[i] - from.x);
    return sum;
}

/* The row of one node: its pieces are those from `first`, and lie above x from `above` on. */
typedef struct {
    int node;
    sk_fraction x, minus_x;
    bool erbl;
    int first, above, end;
    double pole; /* the quadrature of 1 / |y - x| over the whole range */
} row_layout;

static row_layout lay_out_row(assembly *work, int panel_index, int k) {
    const sk_mesh *mesh = work->mesh;
    const sk_panel *panel = &mesh->panels[panel_index];
    sk_point x = mesh->nodes[panel->first + k];
    row_layout row = {.node = panel->first + k,
                      .x = sk_fraction_of(x, mesh->xi, +1),
                      .minus_x = sk_fraction_of(x, mesh->xi, -1),
                      .erbl = x.gap < 0};
    for (int p = 0; p < mesh->panel_count; p++) {
        if (p == panel_index && k > 0) {
            if (row.erbl)
                fill_piece(work, panel, -1, mesh->lobatto[k], &work->below[k], &work->split[0]);
            fill_piece(work, panel, mesh->lobatto[k], 1, &work->above[k], &work->split[1]);
            work->pieces[row.end++] = &work->split[0];
        }
        if (p == panel_index)
            row.above = row.end;
        work->pieces[row.end++] = p == panel_index && k > 0 ? &work->split[1] : &work->panels[p];
    }
    row.first = row.erbl ? 0 : row.above;
    for (int p = row.first; p < row.end; p++) {
        const piece *on = work->pieces[p];
        row.pole += p >= row.above ? pole_integral(on, &row.x, &on->y)
                                   : pole_integral(on, &row.minus_x, &on->minus_y);
        if (row.erbl)
            row.pole += pole_integral(on, &row.minus_x, &on->y);
    }
    return row;
}

/* The kernel on piece p, with y < 0 folded onto y > 0. */
static void evaluate(const assembly *work, const row_layout *row, const sk_channel *channel, int p,
                     double *values) {
    const sk_kernel *kernel = channel->kernel;
    const piece *on = work->pieces[p];
    double xi = work->mesh->xi, folded[SK_LANES];
    if (!row->erbl) {
        kernel->dglap(xi, &row->x, &on->y, values);
        return;
    }
    if (p >= row->above)
        kernel->erbl(xi, &row->x, &on->y, values);
    else
        kernel->erbl(xi, &row->minus_x, &on->minus_y, values);
    kernel->erbl(xi, &row->minus_x, &on->y, folded);
    double mirror = sk_mirror_sign(kernel), own = p >= row->above ? 1 : mirror;
    for (int i = 0; i < SK_LANES; i++)
        values[i] = own * values[i] + mirror * channel->parity * folded[i];
}

static void fill_row(assembly *work, const row_layout *row, const sk_channel *channel) {
    const sk_mesh *mesh = work->mesh;
    const sk_kernel *kernel = channel->kernel;
    int from = work->pieces[row->first]->first;
    memset(work->row + from, 0, sizeof(double) * (size_t)(mesh->node_count - from));
    for (int p = row->first; p < row->end; p++) {
        double values[SK_LANES];
        evaluate(work, row, channel, p, values);
        project(work->pieces[p], kernel->source, values, work->row);
    }
    for (int j = from; j < mesh->node_count; j++)
        sk_matrix_column(channel->block, (size_t)j)[row->node] =
            kernel->colour * work->row[j] *
            sk_parton_weight(kernel->source, mesh->xi, mesh->nodes[j].x);
    sk_point x = mesh->nodes[row->node];
    sk_matrix_column(channel->block, (size_t)row->node)[row->node] +=
        kernel->colour *
        (sk_kernel_local_term(kernel, mesh->xi, x) - sk_kernel_residue(kernel, x) * row->pole);
}

static double integrand(sk_integral integral, const sk_lanes *y, int i) {
    return integral == SK_QUARK_MOMENT   ? y->y[i]
           : integral == SK_DIRECT_POLE  ? -1 / y->minus_xi[i]
           : integral == SK_CROSSED_POLE ? 1 / y->plus_xi[i]
                                         : 1;
}

static void fill_weights(assembly *work, sk_integral integral, double *weights) {
    const sk_mesh *mesh = work->mesh;
    double xi = mesh->xi, plain_sum = 0;
    sk_parton parton = integral == SK_GLUON_INTEGRAL ? SK_GLUON : SK_QUARK;
    memset(work->row, 0, sizeof(double) * (size_t)mesh->node_count);
    for (const piece *on = work->panels; on < work->panels + mesh->panel_count; on++) {
        double values[SK_LANES];
        for (int i = 0; i < SK_LANES; i++) {
            values[i] = integrand(integral, &on->y, i);
            plain_sum += values[i] * on->weight[SK_GLUON][i];
        }
        project(on, parton, values, work->row);
    }
    for (int j = 0; j < mesh->node_count; j++) {
        weights[j] = work->row[j] * sk_parton_weight(parton, xi, mesh->nodes[j].x);
        /* Subtract H(xi) under the integral, and add its exact principal value. */
        if (integral == SK_DIRECT_POLE && mesh->nodes[j].gap == 0 && xi < 1)
            weights[j] += log(xi / (1 - xi)) - plain_sum;
    }
}

bool sk_spectral_discretise(const sk_mesh *mesh, const sk_channel *channels, int channel_count,
                            double *const weights[SK_INTEGRALS]) {
    assembly *work =
        calloc(1, sizeof *work + sizeof(double) * ((size_t)mesh->node_count + SK_STENCIL_MAX));
    if (!work)
        return false;
    prepare(work, mesh);
    for (int p = 0; p < mesh->panel_count; p++) {
        for (int k = 0; k < sk_panel_degree(mesh, &mesh->panels[p]); k++) {
            row_layout row = lay_out_row(work, p, k);
            for (int c = 0; c < channel_count; c++)
                fill_row(work, &row, &channels[c]);
        }
    }
    for (sk_integral integral = 0; integral < SK_INTEGRALS; integral++)
        fill_weights(work, integral, weights[integral]);
    free(work);
    return true;
}
