#include "engine/form_factors/rows.h"

#include "engine/form_factors/evolve_rows.h"
#include "engine/form_factors/row_at_xi.h"
#include "engine/form_factors/shapes.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    sk_row_evolution evolution;
    sk_functionals functionals;
    sk_combination combination;
    const bool *neutron;
    const skew_compton_rows *out;
    int row_of[SK_MOST_FUNCTIONALS]
              [SKEW_COMPONENTS];      /* in the evolution's list, or SK_NO_CHANNEL */
    sk_row_at_xi (*at_xi)[SK_LEVELS]; /* each thread's */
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

size_t sk_row_nodes(const sk_reaction *reaction, const skew_points *points) {
    sk_z_mesh z_mesh;
    sk_z_mesh_lay_out(&z_mesh, skew_compton_lowest_xi(points), reaction->digits, SK_MAIN);
    return most_nodes(&z_mesh, reaction->layout, points);
}

static int parity_of(const writer *w, sk_row_name name) {
    return sk_channel_parity(&w->functionals.of[name.functional], w->evolution.reaction->spin,
                             name.channel);
}

/* A row on x >= 0 acts on H(x) + parity H(-x) for a flavor, and on half of that for the gluon. */
static void add_weights(const writer *w, const sk_row_at_xi *at, int index, int part, double factor,
                        double *out) {
    sk_row_name name = w->evolution.rows.names[index];
    const double *row = at->rows[index][part];
    int parity = parity_of(w, name);
    bool both_sides = w->evolution.reaction->layout != SKEW_SINGLET;
    factor *= both_sides && name.channel == SKEW_GLUON ? 0.5 : 1;
    double *centre = both_sides ? out + at->count - 1 : out;
    *centre += parity < 0 ? 0 : (both_sides ? 2 : 1) * factor * row[0];
    sk_vector_add(centre + 1, centre + 1, factor, row + 1, (size_t)at->count - 1);
    for (int j = 1; j < at->count && both_sides; j++)
        centre[-j] += parity * factor * row[j];
}

static void write_nodes(const writer *w, const sk_row_at_xi *row, double *x) {
    size_t centre = node_count(w->evolution.reaction->layout, row->count) - (size_t)row->count;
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

static double typical_error(const writer *w, const sk_row_at_xi *at_xi) {
    double values[SK_LEVELS][SK_MOST_POINT_NODES], size = 0, miss = 0;
    for (int r = 0; r < w->evolution.rows.count; r++) {
        sk_row_name name = w->evolution.rows.names[r];
        const sk_row_name *last = &w->evolution.rows.names[r > 0 ? r - 1 : 0];
        bool sampled = r > 0 && last->functional == name.functional && last->channel != SKEW_GLUON;
        for (sk_level level = 0; level < SK_LEVELS && !sampled; level++)
            sample_typical(&at_xi[level], sk_parton_of(name.channel), parity_of(w, name),
                           values[level]);
        for (int part = 0; part < 2; part++) {
            double results[SK_LEVELS];
            for (sk_level level = 0; level < SK_LEVELS; level++)
                results[level] = sk_vector_dot(at_xi[level].rows[r][part], values[level],
                                               (size_t)at_xi[level].count);
            size += fabs(results[SK_MAIN]);
            miss += fabs(results[SK_MAIN] - results[SK_COARSER]);
        }
    }
    return miss == 0 ? 0 : miss / size;
}

static void write_component(const writer *w, const sk_row_at_xi *at, size_t point, skew_component c,
                            sk_row_coupling coupling) {
    double *const targets[] = {w->out->re[c], w->out->im[c]};
    c = w->neutron && w->neutron[point] ? sk_isospin_partner(c) : c;
    for (int part = 0; part < 2; part++) {
        if (!targets[part])
            continue;
        double *out = memset(targets[part] + point * w->out->pitch, 0, w->out->nodes * sizeof *out);
        for (int k = 0; k < w->functionals.count; k++)
            if (w->row_of[k][c] != SK_NO_CHANNEL)
                add_weights(w, at, w->row_of[k][c], part,
                            w->combination.flavors[k][c] * coupling.norm *
                                exp(w->combination.gamma[k] * (coupling.tau - w->combination.tau0)),
                            out);
    }
}

static skew_status write_point(void *context, int worker, const sk_row_kinematics *run,
                               size_t length, const double *const rows[SK_LEVELS]) {
    const writer *w = context;
    const sk_row_list *list = &w->evolution.rows;
    sk_row_at_xi *at_xi = w->at_xi[worker];
    for (sk_level level = 0; level < SK_LEVELS; level++)
        sk_row_at_xi_fill(&at_xi[level], run->xi, rows[level], list->names, list->count);
    double error = typical_error(w, at_xi);
    sk_row_coupling coupling;
    skew_status status = sk_row_coupling_at(w->evolution.reaction, run->scale, &coupling);
    for (const sk_row_kinematics *at = run; at < run + length && status == SKEW_OK; at++) {
        write_nodes(w, at_xi, w->out->x + at->point * w->out->nodes);
        for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
            write_component(w, at_xi, at->point, c, coupling);
        if (w->out->error)
            w->out->error[at->point] = error;
    }
    return isfinite(error) ? status : SKEW_ERROR_NOT_FINITE;
}

static skew_status list_rows(writer *w) {
    const sk_reaction *reaction = w->evolution.reaction;
    bool wanted[SKEW_COMPONENTS] = {0};
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        if (!w->out->re[c] && !w->out->im[c])
            continue;
        if (!skew_component_name(reaction->layout, c))
            return SKEW_ERROR_ARGUMENT;
        wanted[c] = wanted[w->neutron ? sk_isospin_partner(c) : c] = true;
    }
    sk_functionals_list(reaction, &w->functionals);
    skew_status status = reaction->process->combine(reaction, &w->combination);
    for (int k = 0; k < w->functionals.count && status == SKEW_OK; k++) {
        for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
            sk_row_name name = {k, w->functionals.of[k].of[c]};
            bool used =
                wanted[c] && name.channel != SK_NO_CHANNEL && w->combination.flavors[k][c] != 0;
            w->row_of[k][c] = used ? sk_row_list_add(&w->evolution.rows, name) : SK_NO_CHANNEL;
        }
    }
    return status;
}

skew_status sk_rows_fill(const sk_reaction *reaction, const skew_points *points,
                         const bool *neutron, const sk_form_factor_kernels *kernels,
                         const skew_workspace *watched, const skew_compton_rows *rows) {
    writer w = {{reaction, kernels, NULL, points->count, .workspace = watched, .visit = write_point,
                 .context = &w},
                .neutron = neutron,
                .out = rows};
    if (rows->nodes < most_nodes(&kernels->levels[SK_MAIN].z_mesh, reaction->layout, points) ||
        rows->pitch < rows->nodes)
        return SKEW_ERROR_ARGUMENT;
    sk_row_kinematics *sorted = sk_points_sort(reaction, points);
    w.evolution.points = sorted;
    w.at_xi = malloc((size_t)reaction->threads * sizeof *w.at_xi);
    skew_status status = sorted && w.at_xi ? list_rows(&w) : SKEW_ERROR_MEMORY;
    for (int worker = 0; worker < reaction->threads && w.at_xi; worker++)
        for (sk_level level = 0; level < SK_LEVELS; level++)
            sk_row_at_xi_prepare(&w.at_xi[worker][level], &kernels->levels[level].z_mesh, false);
    if (status == SKEW_OK)
        status = sk_evolve_rows(&w.evolution);
    free(sorted);
    free(w.at_xi);
    return status;
}
