#include "engine/form_factors/evolve_rows.h"

#include "engine/form_factors/scale_interval.h"
#include "engine/numeric/aligned.h"
#include "engine/numeric/vector.h"
#include "engine/numeric/workspace.h"
#include "engine/support/parallel.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const sk_row_kernels *kernels;
    size_t pair; /* the size of a complex row */
    sk_adjoint *adjoint;
    sk_lagrange_basis scales; /* across an interval */
    size_t count;             /* of starts in the table */
    int terms_nf;             /* for which `terms` was filled; 0 before */
    double *terms;            /* [term][re, im][stride] */
    double *table; /* [functional][channel][start][re, im][stride], each functional's packed */
    double *rows;  /* [thread][the list's row][re, im][stride] */
} level;

typedef struct {
    const sk_row_evolution *in;
    sk_functionals functionals;
    bool wanted[SK_MOST_FUNCTIONALS];
    sk_scale_interval on;
    level levels[SK_LEVELS];
} row_evolver;

enum { ROWS_PER_FUNCTIONAL = SKEW_COMPONENTS * SK_MOST_STARTS };

static size_t level_size(const sk_reaction *reaction, int functionals, size_t stride) {
    return (size_t)(reaction->process->term_count + functionals * ROWS_PER_FUNCTIONAL +
                    reaction->threads * SK_MOST_ROWS) *
           2 * stride;
}

size_t sk_evolve_rows_bytes(const sk_reaction *reaction, size_t stride) {
    sk_functionals functionals;
    sk_functionals_list(reaction, &functionals);
    return SK_LEVELS * (sk_adjoint_bytes(reaction, stride) +
                        sizeof(double) * level_size(reaction, functionals.count, stride));
}

static bool open_level(const row_evolver *s, const sk_row_kernels *kernels, level *at) {
    const sk_reaction *reaction = s->in->reaction;
    double weights[SK_STENCIL_MAX];
    *at = (level){
        kernels, 2 * kernels->z_mesh.stride, sk_adjoint_create(kernels, reaction, s->in->workspace),
        .scales = sk_lagrange_basis_gauss(kernels->z_mesh.resolution.scale_nodes, weights)};
    at->terms = sk_aligned_alloc(
        sizeof(double) * level_size(reaction, s->functionals.count, kernels->z_mesh.stride));
    if (!at->adjoint || !at->terms)
        return false;
    at->table = at->terms + (size_t)reaction->process->term_count * at->pair;
    at->rows = at->table + (size_t)s->functionals.count * ROWS_PER_FUNCTIONAL * at->pair;
    return true;
}

static double *table_row(const level *at, sk_row_name name, size_t start) {
    return at->table + ((size_t)name.functional * ROWS_PER_FUNCTIONAL +
                        (size_t)name.channel * at->count + start) *
                           at->pair;
}

static void add_term(const level *at, int term, double weight, double *row) {
    if (term != SK_NO_TERM && weight != 0)
        sk_vector_add(row, row, weight, at->terms + (size_t)term * at->pair, at->pair);
}

/* An inactive flavor has only the term of leading order, and no share in the gluon's. */
static void fill_start(const row_evolver *s, const level *at, int k, size_t start, double alpha_s) {
    const sk_flavor_channels *channels = &s->functionals.of[k];
    const sk_functional *terms = &channels->functional;
    sk_share share = s->in->reaction->share;
    int nf = s->on.path.nf_to;
    double loop = s->in->reaction->order == SKEW_NLO ? alpha_s / (2 * SK_PI) : 0, total = 0;
    for (int c = SKEW_QUARK; c < channels->count && channels->mixes && share != SK_INACTIVE_FLAVORS;
         c++)
        total += channels->weight[c] * sk_active_flavors(channels, c, nf);
    for (int c = 0; c < channels->count; c++) {
        double *row = memset(table_row(at, (sk_row_name){k, c}, start), 0, at->pair * sizeof *row);
        bool active = c > SKEW_GLUON && sk_active_flavors(channels, c, nf) > 0;
        if (c == SKEW_GLUON) {
            add_term(at, terms->gluon[0], total, row);
            add_term(at, terms->gluon[1], loop * total, row);
        } else if (share == SK_WHOLE || share == SK_STEP_IN_NF ||
                   (share == SK_INACTIVE_FLAVORS && !active)) {
            add_term(at, terms->quark[0], channels->weight[c], row);
            add_term(at, terms->quark[1], active * loop * channels->weight[c], row);
            add_term(at, terms->singlet, active * loop * total, row);
        }
    }
}

static void provide_terms(const row_evolver *s, level *at, size_t point) {
    const sk_reaction *reaction = s->in->reaction;
    const sk_process *process = reaction->process;
    int nf = s->on.path.nf_to;
    if (at->terms_nf > 0 && !process->second_photon &&
        (at->terms_nf == nf || !process->depends_on_nf))
        return;
    sk_hard_scales scales = {reaction->spin, reaction->order, s->in->points[point].photons,
                             -log(reaction->renormalization_ratio), nf};
    process->fill_terms(&at->kernels->z_mesh.mesh, &scales, at->pair / 2, at->terms);
    at->terms_nf = nf;
    if (reaction->share != SK_STEP_IN_NF)
        return;
    /* The table is yet to be filled, and larger than the terms. */
    scales.nf--;
    process->fill_terms(&at->kernels->z_mesh.mesh, &scales, at->pair / 2, at->table);
    sk_vector_add(at->terms, at->terms, -1, at->table, (size_t)process->term_count * at->pair);
}

static skew_status fill_starts(const row_evolver *s, level *at, sk_row_start *starts) {
    const sk_reaction *reaction = s->in->reaction;
    const sk_scale_interval *on = &s->on;
    bool own_coupling = reaction->renormalization_ratio != reaction->scale_ratio;
    skew_status status = SKEW_OK;
    for (size_t i = 0; i < at->count && status == SKEW_OK; i++) {
        size_t point = on->interpolated ? on->first : on->first_points[i];
        double scale = on->points[point].scale;
        starts[i] = on->starts[point];
        if (on->interpolated)
            status = sk_scale_interval_start(on, at->scales.nodes[i], &starts[i],
                                             own_coupling ? &scale : NULL);
        double alpha_s = starts[i].alpha;
        if (status == SKEW_OK && own_coupling)
            status = sk_hard_coupling(reaction, scale, &alpha_s);
        provide_terms(s, at, point);
        for (int k = 0; k < s->functionals.count; k++)
            if (s->wanted[k])
                fill_start(s, at, k, i, alpha_s);
    }
    return status;
}

static skew_status fill_table(void *context, size_t which, int worker) {
    (void)worker;
    row_evolver *s = context;
    level *at = &s->levels[which];
    sk_row_start starts[SK_MOST_STARTS];
    at->count = s->on.interpolated ? (size_t)at->scales.count : s->on.distinct;
    skew_status status = fill_starts(s, at, starts);
    for (int k = 0; k < s->functionals.count && status == SKEW_OK; k++)
        if (s->wanted[k])
            status = sk_adjoint_evolve(at->adjoint, &s->functionals.of[k], &s->on.path, starts,
                                       at->count, table_row(at, (sk_row_name){k, 0}, 0));
    for (int r = 0; r < s->in->rows.count && status == SKEW_OK; r++) {
        sk_row_name name = s->in->rows.names[r];
        for (size_t half = 0; half < 2 * at->count; half++)
            sk_smoother_apply(
                &at->kernels->smoothers[s->functionals.of[name.functional].functional.lone],
                sk_parton_of(name.channel), table_row(at, name, 0) + half * at->pair / 2);
    }
    return status;
}

static const double *read_table(const row_evolver *s, const level *at, size_t point, int worker) {
    const sk_scale_interval *on = &s->on;
    double weights[SK_STENCIL_MAX] = {0},
           *rows = at->rows + (size_t)worker * SK_MOST_ROWS * at->pair;
    size_t start = on->distinct - 1;
    while (on->first_points[start] > point)
        start--;
    if (on->interpolated)
        sk_lagrange(at->scales.nodes, at->scales.barycentric, at->scales.count,
                    sk_scale_interval_position(on, point), weights);
    else
        weights[start] = 1;
    for (int r = 0; r < s->in->rows.count; r++)
        sk_vector_combine(rows + (size_t)r * at->pair, NULL, weights, (int)at->count,
                          table_row(at, s->in->rows.names[r], 0), at->pair);
    return rows;
}

/* The first point of each run does the work of all. */
static skew_status serve_point(void *context, size_t offset, int worker) {
    const row_evolver *s = context;
    const sk_row_kinematics *points = s->in->points;
    size_t point = s->on.first + offset, next = point + 1;
    if (offset > 0 && sk_same_row(&points[point - 1], &points[point]))
        return SKEW_OK;
    if (sk_workspace_stopped(s->in->workspace))
        return SKEW_ERROR_STOPPED;
    while (next < s->on.end && sk_same_row(&points[point], &points[next]))
        next++;
    const double *const rows[SK_LEVELS] = {read_table(s, &s->levels[SK_MAIN], point, worker),
                                           read_table(s, &s->levels[SK_COARSER], point, worker)};
    return s->in->visit(s->in->context, worker, &points[point], next - point, rows);
}

skew_status sk_evolve_rows(const sk_row_evolution *in) {
    row_evolver s = {in, .on = {in->reaction, in->points, in->count,
                                .starts = calloc(in->count, sizeof(sk_row_start))}};
    sk_functionals_list(in->reaction, &s.functionals);
    for (int r = 0; r < in->rows.count; r++)
        s.wanted[in->rows.names[r].functional] = true;
    bool opened = s.on.starts != NULL;
    for (sk_level l = 0; l < SK_LEVELS && opened; l++)
        opened = open_level(&s, &in->kernels->levels[l], &s.levels[l]);
    skew_status status = opened ? SKEW_OK : SKEW_ERROR_MEMORY;
    while (s.on.end < in->count && status == SKEW_OK) {
        status = sk_scale_interval_advance(&s.on, (size_t)s.levels[SK_MAIN].scales.count);
        if (status == SKEW_OK)
            status = sk_parallel(in->reaction->threads, SK_LEVELS, fill_table, &s);
        if (status == SKEW_OK)
            status = sk_parallel(in->reaction->threads, s.on.end - s.on.first, serve_point, &s);
    }
    for (sk_level l = 0; l < SK_LEVELS; l++) {
        sk_adjoint_destroy(s.levels[l].adjoint);
        free(s.levels[l].terms);
    }
    free(s.on.starts);
    return status;
}
