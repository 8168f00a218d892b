/* Collocation at the mesh's nodes, as at one loop. The pole at y = x is subtracted on the points
 * that integrate the kernel. */
#include "engine/plans/two_loop/discretise.h"

#include "engine/plans/two_loop/pieces.h"
#include "engine/qcd/two_loop/slice.h"

#include <stdlib.h>

enum { MAX_OUTPUTS = 2 * SK_MAX_KERNELS };

/* One matrix, and its current row. */
typedef struct {
    sk_matrix *matrix;
    int kernel; /* in the set */
    bool per_flavor;
    double *row;
} output;

typedef struct {
    const sk_mesh *mesh;
    const sk_quadrature *rule;
    sk_kernel_set set;
    output outputs[MAX_OUTPUTS];
    int output_count;
    /* Of the current row: */
    sk_row_node node;
    sk_slice at_x, at_minus_x;
    double pole; /* the quadrature of 1 / |y - x| */
    double rows[];
} assembly;

static void add_output(assembly *work, sk_matrix *matrix, bool per_flavor) {
    size_t length = (size_t)work->mesh->node_count + SK_STENCIL_MAX;
    if (!matrix->entries)
        return;
    double *row = work->rows + length * (size_t)work->output_count;
    work->outputs[work->output_count++] = (output){matrix, work->set.count, per_flavor, row};
}

static void choose_kernels(assembly *work, skew_spin spin, sk_matrix *constant,
                           sk_matrix *per_flavor) {
    const sk_two_loop_spin *of = sk_two_loop_spin_find(spin);
    const sk_two_loop_kernel *kernels[SK_BLOCKS] = {
        [SK_LONE] = of->lone, [SK_QQ] = of->qq, [SK_SHARED] = of->ps,
        [SK_QG] = of->qg,     [SK_GQ] = of->gq, [SK_GG] = of->gg};
    sk_kernel_set_start(&work->set);
    for (sk_block_role role = 0; role < SK_BLOCKS; role++) {
        if (!kernels[role])
            continue;
        int before = work->output_count;
        bool one_flavor = role == SK_SHARED || role == SK_QG;
        add_output(work, &constant[role], one_flavor);
        if (!one_flavor)
            add_output(work, &per_flavor[role], true);
        if (work->output_count > before)
            work->set.kernels[work->set.count++] = kernels[role];
    }
}

/* Adds the integral of each kernel times each of the piece's polynomials to the rows. Unlike
 * sk_piece_project, it rounds alike however many matrices a layout asks for. */
SK_INLINE void project(assembly *work, const sk_piece *piece, const sk_flavored_lanes *values) {
    for (const output *out = work->outputs; out < work->outputs + work->output_count; out++) {
        const sk_flavored_lanes *of = &values[out->kernel];
        const double *kernel = out->per_flavor ? of->per_flavor : of->constant;
        const double *weight = piece->weight[work->set.kernels[out->kernel]->source];
        double weighted[SK_LANES], *row = out->row + piece->first;
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            weighted[i] = kernel[i] * weight[i];
#pragma omp simd
        for (int k = 0; k < SK_STENCIL_MAX; k++) {
            double sum = 0;
#pragma GCC unroll 16
            for (int i = 0; i < SK_LANES; i++)
                sum += weighted[i] * piece->polynomials->at[i][k];
            row[k] += sum;
        }
    }
}

/* The kernels for |x| < xi, with y < 0 folded onto y > 0. Below x, the kernel is that at (-x, -y).
 */
SK_INLINE void evaluate_folded(const assembly *work, const sk_piece *piece, bool above,
                               const double *apart, const double *across,
                               sk_flavored_lanes *values) {
    sk_flavored_lanes folded[SK_MAX_KERNELS];
    double side = above ? 1 : -1, distance[SK_LANES], sum[SK_LANES];
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        distance[i] = side * apart[i];
        sum[i] = side * across[i];
    }
    sk_slice_evaluate(above ? &work->at_x : &work->at_minus_x, above ? &piece->y : &piece->minus_y,
                      distance, sum, values);
    sk_slice_evaluate(&work->at_minus_x, &piece->y, across, apart, folded);
    for (int k = 0; k < work->set.count; k++) {
        const sk_two_loop_kernel *kernel = work->set.kernels[k];
        double mirror = sk_two_loop_mirror_sign(kernel);
        double own = above ? 1 : mirror, other = mirror * kernel->parity;
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            values[k].constant[i] = own * values[k].constant[i] + other * folded[k].constant[i];
            values[k].per_flavor[i] =
                own * values[k].per_flavor[i] + other * folded[k].per_flavor[i];
        }
    }
}

SK_VECTORISED static void add_span(assembly *work, int panel_index, const sk_span *span) {
    const sk_point x = work->node.x;
    const bool erbl = x.gap < 0;
    sk_span_points part;
    const sk_piece *piece = span->whole_panel ? &work->rule->panels[panel_index] : &part.piece;
    if (!span->whole_panel)
        sk_span_points_fill(&part, work->rule, &work->mesh->panels[panel_index], span);
    /* y - x, from wherever the points were measured without cancellation. */
    const double *position = span->whole_panel ? piece->y.minus_xi : part.from_anchor;
    const double origin = span->whole_panel ? x.gap : x.gap - span->anchor.gap;
    double apart[SK_LANES], across[SK_LANES], pole = 0, folds = erbl ? 1 : 0;
#pragma omp simd reduction(+ : pole)
    for (int i = 0; i < SK_LANES; i++) {
        apart[i] = position[i] - origin;
        across[i] = piece->y.y[i] + x.x;
        pole += piece->weight[SK_GLUON][i] * (1 / fabs(apart[i]) + folds / across[i]);
    }
    work->pole += pole;
    sk_flavored_lanes values[SK_MAX_KERNELS];
    if (erbl)
        evaluate_folded(work, piece, span->to > 0, apart, across, values);
    else
        sk_slice_evaluate(&work->at_x, &piece->y, apart, across, values);
    project(work, piece, values);
}

static void add_panel(assembly *work, int panel, int direction) {
    sk_span_walk walk;
    bool more = sk_span_first(&walk, work->mesh, &work->node, panel, direction);
    for (; more; more = sk_span_next(&walk))
        add_span(work, panel, &walk.span);
}

/* Moves a row to its matrix, from column `from` on, and leaves zeros for the next. */
static void store_row(const assembly *work, const output *out, int from) {
    const sk_mesh *mesh = work->mesh;
    const sk_two_loop_kernel *kernel = work->set.kernels[out->kernel];
    int node = mesh->panels[work->node.panel].first + work->node.k;
    for (int j = from; j < mesh->node_count; j++) {
        *sk_matrix_at(out->matrix, (size_t)node, (size_t)j) =
            out->row[j] * sk_parton_weight(kernel->source, mesh->xi, mesh->nodes[j].x);
        out->row[j] = 0;
    }
    sk_flavored local = sk_two_loop_local_term(kernel, mesh->xi, work->node.x, work->pole);
    *sk_matrix_at(out->matrix, (size_t)node, (size_t)node) +=
        out->per_flavor ? local.per_flavor : local.constant;
}

static void fill_row(assembly *work, int panel, int k) {
    const sk_mesh *mesh = work->mesh;
    work->node = sk_row_node_at(mesh, panel, k);
    work->pole = 0;
    sk_point x = work->node.x;
    sk_slice_start(&work->at_x, &work->set, mesh->xi, sk_fraction_of(x, mesh->xi, +1));
    if (x.gap < 0) {
        sk_slice_start(&work->at_minus_x, &work->set, mesh->xi, sk_fraction_of(x, mesh->xi, -1));
        for (int p = 0; p <= panel; p++)
            add_panel(work, p, -1);
    }
    for (int p = panel; p < mesh->panel_count; p++)
        add_panel(work, p, +1);
    for (int i = 0; i < work->output_count; i++)
        store_row(work, &work->outputs[i], x.gap < 0 ? 0 : mesh->panels[panel].first);
}

bool sk_two_loop_discretise(const sk_mesh *mesh, skew_spin spin, sk_matrix constant[SK_BLOCKS],
                            sk_matrix per_flavor[SK_BLOCKS], const skew_workspace *watched) {
    size_t row = sizeof(double) * ((size_t)mesh->node_count + SK_STENCIL_MAX);
    assembly *work = calloc(1, sizeof *work + row * MAX_OUTPUTS);
    sk_quadrature *rule = sk_quadrature_create(mesh);
    bool going = work && rule;
    if (going) {
        work->mesh = mesh;
        work->rule = rule;
        choose_kernels(work, spin, constant, per_flavor);
        for (int p = 0; p < mesh->panel_count && (going = !sk_workspace_stopped(watched)); p++)
            for (int k = 0; k < sk_panel_degree(mesh, &mesh->panels[p]); k++)
                fill_row(work, p, k);
    }
    free(rule);
    free(work);
    return going;
}
