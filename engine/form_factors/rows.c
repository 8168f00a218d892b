/* Rows for the caller's own GPDs. */
#include "engine/form_factors/evolve_rows.h"
#include "engine/form_factors/row_at_xi.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const skew_compton *compton;
    const skew_compton_rows *out;
    const bool *wanted;
    bool finite;
    sk_row_at_xi at_xi[SK_LEVELS];
} writer;

static size_t node_count(skew_layout layout, int count) {
    return (size_t)(layout == SKEW_SINGLET ? count : 2 * count - 1);
}

static size_t most_nodes(const sk_z_mesh *z_mesh, skew_layout layout, const skew_points *points) {
    int most = 0;
    for (size_t i = 0; i < points->count; i++) {
        int count = sk_row_at_xi_count(z_mesh, fabs(points->xi[i]));
        most = count > most ? count : most;
    }
    return node_count(layout, most);
}

size_t skew_compton_nodes(const skew_compton *compton, const skew_points *points) {
    sk_z_mesh z_mesh;
    sk_z_mesh_lay_out(&z_mesh, skew_compton_lowest_xi(points), compton->digits, SK_MAIN);
    return most_nodes(&z_mesh, compton->layout, points);
}

/* A row on x >= 0 acts on H(x) + parity H(-x) for a flavor, and on half of that for the gluon. */
static void write_weights(const writer *w, skew_component component, const double *row,
                          double *out) {
    int count = w->at_xi[SK_MAIN].count;
    int parity = sk_spin_find(w->compton->spin)->parity[sk_parton_of(component)];
    bool both_sides = w->compton->layout != SKEW_SINGLET;
    double share = both_sides && component == SKEW_GLUON ? 0.5 : 1;
    double *centre = both_sides ? out + count - 1 : out;
    *centre = parity < 0 ? 0 : (both_sides ? 2 : 1) * share * row[0];
    for (int j = 1; j < count; j++)
        centre[j] = share * row[j];
    for (int j = 1; j < count && both_sides; j++)
        centre[-j] = parity * centre[j];
    memset(centre + count, 0, (size_t)(out + w->out->nodes - (centre + count)) * sizeof *out);
}

static void write_nodes(const writer *w, double *x) {
    const sk_row_at_xi *row = &w->at_xi[SK_MAIN];
    size_t centre = node_count(w->compton->layout, row->count) - (size_t)row->count;
    /* With xi near 1, the last nodes would round to 1. */
    for (size_t j = centre, last = (size_t)row->count - 1; j < w->out->nodes; j++)
        x[j] = fmin(row->nodes[j - centre < last ? j - centre : last].x, 1 - 1e-16);
    for (size_t j = 0; j < centre; j++)
        x[j] = -x[2 * centre - j];
}

/* A GPD with a sea's rise, its cusp at xi and a fall towards 1. */
SK_VECTORISED static void sample_typical(const sk_row_at_xi *row, sk_parton parton, int parity,
                                         double *values) {
    double xi = row->xi, rise = parton == SK_GLUON ? 0.05 : parity < 0 ? 0.55 : 0.25;
    double odd = parity < 0;
#pragma omp simd
    for (int j = 0; j < row->count; j++) {
        double x = row->nodes[j].x, square = x * x + xi * xi, end = row->nodes[j].rest * (1 + x);
        double cusp = exp(0.9 * log(fabs(row->nodes[j].gap) * (x + xi) / square + 1e-300));
        values[j] = (odd * x + 1 - odd) * exp(-(rise + odd / 2) * log(square)) * end * end * end *
                    (1 + cusp);
    }
}

static double typical_error(const writer *w) {
    double values[SK_LEVELS][SK_MOST_POINT_NODES], size = 0, miss = 0;
    for (int c = 0; c < SK_FLAVOR_CHANNELS; c++) {
        int parity = sk_spin_find(w->compton->spin)->parity[sk_parton_of(c)];
        for (sk_level level = 0; level < SK_LEVELS && c <= SKEW_QUARK; level++)
            sample_typical(&w->at_xi[level], sk_parton_of(c), parity, values[level]);
        for (int part = 0; part < 2 && w->wanted[c]; part++) {
            double results[SK_LEVELS];
            for (sk_level level = 0; level < SK_LEVELS; level++)
                results[level] = sk_vector_dot(w->at_xi[level].rows[c][part], values[level],
                                               (size_t)w->at_xi[level].count);
            size += fabs(results[SK_MAIN]);
            miss += fabs(results[SK_MAIN] - results[SK_COARSER]);
        }
    }
    return miss == 0 ? 0 : miss / size;
}

static void write_point(void *context, const sk_kinematics *run, size_t length,
                        const double *const rows[SK_LEVELS]) {
    writer *w = context;
    const skew_compton_rows *out = w->out;
    for (sk_level level = 0; level < SK_LEVELS; level++)
        sk_row_at_xi_fill(&w->at_xi[level], run->xi, rows[level], w->wanted);
    double error = typical_error(w);
    w->finite &= isfinite(error) != 0;
    for (const sk_kinematics *at = run; at < run + length; at++) {
        write_nodes(w, out->x + at->point * out->nodes);
        for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
            double *const targets[] = {out->re[c], out->im[c]};
            for (int part = 0; part < 2; part++)
                if (targets[part])
                    write_weights(w, c, w->at_xi[SK_MAIN].rows[sk_flavor_channel_of(c)][part],
                                  targets[part] + at->point * out->pitch);
        }
        if (out->error)
            out->error[at->point] = error;
    }
}

static skew_status fill(sk_row_evolution evolution, const skew_points *points,
                        const skew_compton_rows *rows) {
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        if (!rows->re[c] && !rows->im[c])
            continue;
        if (!skew_component_name(evolution.compton->layout, c))
            return SKEW_ERROR_ARGUMENT;
        evolution.wanted[sk_flavor_channel_of(c)] = true;
    }
    const sk_row_kernels *levels = evolution.kernels->levels;
    if (rows->nodes < most_nodes(&levels[SK_MAIN].z_mesh, evolution.compton->layout, points) ||
        rows->pitch < rows->nodes)
        return SKEW_ERROR_ARGUMENT;
    sk_kinematics *sorted = sk_points_sort(evolution.compton, points);
    writer *w = malloc(sizeof *w);
    skew_status status = SKEW_ERROR_MEMORY;
    if (sorted && w) {
        *w = (writer){evolution.compton, rows, evolution.wanted, .finite = true};
        for (sk_level level = 0; level < SK_LEVELS; level++)
            sk_row_at_xi_prepare(&w->at_xi[level], &levels[level].z_mesh);
        evolution.points = sorted;
        evolution.count = points->count;
        evolution.visit = write_point;
        evolution.context = w;
        status = sk_evolve_rows(&evolution);
    }
    if (status == SKEW_OK && !w->finite)
        status = SKEW_ERROR_NOT_FINITE;
    free(sorted);
    free(w);
    return status;
}

skew_status skew_compton_rows_fill(const skew_compton *compton, const skew_points *points,
                                   const skew_compton_kernels *kernels, skew_workspace *workspace,
                                   const skew_compton_rows *rows) {
    skew_compton_kernels *own = NULL;
    skew_status status = workspace && rows && rows->x
                             ? sk_kernels_provide(compton, points, &kernels, &own)
                             : SKEW_ERROR_ARGUMENT;
    if (status == SKEW_OK)
        status = fill((sk_row_evolution){compton, kernels, .workspace = workspace}, points, rows);
    skew_compton_kernels_destroy(own);
    return status;
}
