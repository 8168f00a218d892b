#include "engine/form_factors/evolve_rows.h"

#include "engine/numeric/vector.h"
#include "engine/numeric/workspace.h"
#include "engine/plans/compton/rows.h"
#include "engine/qcd/coupling_series.h"

#include <stdlib.h>

/* In tau. A row grows like e^(gamma tau), with gamma up to about 20. */
#define WIDEST_INTERVAL 0.1

/* Points whose paths differ only in the length of their last stretch. */
typedef struct {
    size_t first, end;
    sk_path path;
    bool interpolated;
    /* Its points' distinct photons and scales, unless it is interpolated. */
    size_t distinct, first_points[SK_MOST_STARTS];
} scale_interval;

typedef struct {
    const sk_z_mesh *z_mesh;
    const sk_smoother *smoother;
    sk_adjoint *adjoint;
    sk_lagrange_basis scales; /* across an interval */
    size_t count;             /* of starts in the table */
    double *table;            /* [channel][start][re, im][stride] */
    double *row, *coefficients;
} level;

typedef struct {
    const sk_row_evolution *in;
    sk_row_start *starts; /* of each point */
    level levels[SK_LEVELS];
} row_evolver;

static size_t level_size(const skew_compton *compton, size_t stride) {
    return ((size_t)sk_flavor_channel_count(compton->layout) * (SK_MOST_STARTS + 1) * 2 +
            SK_COMPTON_ROWS) *
           stride;
}

size_t sk_evolve_rows_bytes(const skew_compton *compton, size_t stride) {
    return SK_LEVELS *
           (sk_adjoint_bytes(compton, stride) + sizeof(double) * level_size(compton, stride));
}

static bool open_level(const sk_row_evolution *in, const sk_row_kernels *kernels, level *at) {
    size_t stride = kernels->z_mesh.stride;
    double weights[SK_STENCIL_MAX];
    at->z_mesh = &kernels->z_mesh;
    at->smoother = &kernels->smoother;
    at->scales = sk_lagrange_basis_gauss(at->z_mesh->resolution.scale_nodes, weights);
    at->adjoint = sk_adjoint_create(kernels, in->compton, in->workspace);
    at->coefficients = sk_vector_create(level_size(in->compton, stride));
    if (!at->adjoint || !at->coefficients)
        return false;
    at->row = at->coefficients + SK_COMPTON_ROWS * stride;
    at->table = at->row + (size_t)sk_flavor_channel_count(in->compton->layout) * 2 * stride;
    return true;
}

static const sk_leg *last_stretch(const sk_path *path) {
    return &path->stretches[path->stretch_count > 0 ? path->stretch_count - 1 : 0];
}

static sk_beta_function last_beta(const row_evolver *s, const sk_path *path) {
    return sk_beta_for(last_stretch(path)->coupling_nf, s->in->compton->evolution.coupling.loops);
}

static bool shares_interval(const row_evolver *s, const sk_path *first, const sk_path *path) {
    const sk_leg *a = last_stretch(first), *b = last_stretch(path);
    double reach = sk_coupling_series_reach(last_beta(s, first), first->alpha_to);
    return first->stretch_count == path->stretch_count && first->nf_to == path->nf_to &&
           (a->q2_to > a->q2_from) == (b->q2_to > b->q2_from) &&
           b->tau - a->tau <= fmin(WIDEST_INTERVAL, reach);
}

/* The longest interval from that point on. */
static skew_status find_interval(const row_evolver *s, size_t first, scale_interval *found) {
    const sk_kinematics *points = s->in->points;
    size_t affordable = (size_t)s->levels[SK_MAIN].scales.count;
    *found = (scale_interval){.first = first};
    for (size_t i = found->end = first; i < s->in->count; found->end = ++i) {
        if (i > first && sk_same_photons(&points[i - 1], &points[i])) {
            s->starts[i] = s->starts[i - 1];
            continue;
        }
        sk_path path;
        skew_status status = sk_paths_find(&s->in->compton->evolution, &points[i].scale, 1, &path);
        if (status != SKEW_OK)
            return status;
        if (i == first)
            found->path = path;
        bool full = found->distinct == affordable;
        if (!shares_interval(s, &found->path, &path) ||
            (full && s->in->compton->process == SKEW_DOUBLE_DVCS))
            break;
        s->starts[i] = (sk_row_start){last_stretch(&path)->tau, path.alpha_to};
        found->interpolated = full;
        if (!full)
            found->first_points[found->distinct++] = i;
    }
    return SKEW_OK;
}

static double interval_width(const row_evolver *s, const scale_interval *on) {
    return s->starts[on->end - 1].tau - s->starts[on->first].tau;
}

/* At t in [-1, 1] across the interval. */
static sk_row_start start_within(const row_evolver *s, const scale_interval *on, double t) {
    sk_row_start first = s->starts[on->first];
    sk_coupling_series coupling;
    double step = interval_width(s, on) * (1 + t) / 2;
    sk_coupling_series_start(&coupling, last_beta(s, &on->path), first.alpha, step);
    while (coupling.count < SK_COUPLING_TERMS / 2)
        sk_coupling_series_extend(&coupling);
    return (sk_row_start){first.tau + step, sk_coupling_series_sum(&coupling)};
}

/* An inactive flavor has only F0, and no share in the gluon's term. */
static void fill_start(const skew_compton *compton, const level *at, int nf, double alpha,
                       double *rows) {
    size_t stride = at->z_mesh->stride, field = at->count * 2 * stride;
    double s = compton->order == SKEW_NLO ? alpha / (2 * SK_PI) : 0, gluon = 0;
    for (int c = SKEW_QUARK; c < sk_flavor_channel_count(compton->layout); c++) {
        double charge2 = sk_flavor_channel_charge2(compton->layout, c);
        int flavors = sk_flavor_channel_flavors(compton->layout, c, nf);
        const double weights[] = {[SK_F0] = charge2, [SK_FQ] = flavors > 0 ? charge2 * s : 0};
        sk_vector_combine(rows + (size_t)c * field, NULL, weights, 2, at->coefficients, 2 * stride);
        gluon += sk_has_gluon(compton->layout) ? s * charge2 * flavors : 0;
    }
    sk_vector_combine(rows, NULL, &gluon, 1, at->coefficients + sk_compton_row(SK_FG, stride),
                      2 * stride);
}

static skew_status fill_table(const row_evolver *s, const scale_interval *on, level *at) {
    const skew_compton *compton = s->in->compton;
    size_t stride = at->z_mesh->stride;
    sk_row_start starts[SK_MOST_STARTS];
    at->count = on->interpolated ? (size_t)at->scales.count : on->distinct;
    for (size_t i = 0; i < at->count; i++) {
        starts[i] = on->interpolated ? start_within(s, on, at->scales.nodes[i])
                                     : s->starts[on->first_points[i]];
        if (on->first + i == 0 || compton->process == SKEW_DOUBLE_DVCS)
            sk_compton_rows(&at->z_mesh->mesh, compton->spin,
                            s->in->points[on->first_points[i]].photons, stride, at->coefficients);
        fill_start(compton, at, on->path.nf_to, starts[i].alpha, at->table + i * 2 * stride);
    }
    skew_status status = sk_adjoint_evolve(at->adjoint, &on->path, starts, at->count, at->table);
    for (int c = 0; c < sk_flavor_channel_count(compton->layout); c++)
        for (size_t row = 0; row < 2 * at->count && s->in->wanted[c]; row++)
            sk_smoother_apply(at->smoother, sk_parton_of(c),
                              at->table + ((size_t)c * 2 * at->count + row) * stride);
    return status;
}

/* The row of a point of the interval, which has the `index`th of its distinct photons and scales.
 */
static void read_table(const row_evolver *s, const scale_interval *on, size_t point, size_t index,
                       level *at) {
    size_t pair = 2 * at->z_mesh->stride;
    double weights[SK_STENCIL_MAX] = {0}, width = interval_width(s, on);
    if (on->interpolated)
        sk_lagrange(at->scales.nodes, at->scales.barycentric, at->scales.count,
                    width != 0 ? 2 * (s->starts[point].tau - s->starts[on->first].tau) / width - 1
                               : 0,
                    weights);
    else
        weights[index] = 1;
    for (size_t c = 0; c < (size_t)sk_flavor_channel_count(s->in->compton->layout); c++)
        if (s->in->wanted[c])
            sk_vector_combine(at->row + c * pair, NULL, weights, (int)at->count,
                              at->table + c * at->count * pair, pair);
}

static skew_status serve_interval(row_evolver *s, const scale_interval *on) {
    const sk_kinematics *points = s->in->points;
    skew_status status = SKEW_OK;
    for (level *at = s->levels; at < s->levels + SK_LEVELS && status == SKEW_OK; at++)
        status = fill_table(s, on, at);
    const double *const rows[SK_LEVELS] = {s->levels[SK_MAIN].row, s->levels[SK_COARSER].row};
    for (size_t i = on->first, next, index = 0; i < on->end && status == SKEW_OK; i = next) {
        if (i == on->first || !sk_same_photons(&points[i - 1], &points[i])) {
            for (level *at = s->levels; at < s->levels + SK_LEVELS; at++)
                read_table(s, on, i, index, at);
            index++;
        }
        for (next = i + 1; next < on->end && sk_same_row(&points[i], &points[next]);)
            next++;
        s->in->visit(s->in->context, &points[i], next - i, rows);
        if (sk_workspace_stopped(s->in->workspace))
            status = SKEW_ERROR_STOPPED;
    }
    return status;
}

skew_status sk_evolve_rows(const sk_row_evolution *evolution) {
    row_evolver s = {.in = evolution, .starts = calloc(evolution->count, sizeof *s.starts)};
    bool opened = s.starts != NULL;
    for (sk_level l = 0; l < SK_LEVELS && opened; l++)
        opened = open_level(evolution, &evolution->kernels->levels[l], &s.levels[l]);
    skew_status status = opened ? SKEW_OK : SKEW_ERROR_MEMORY;
    for (scale_interval on = {0}; on.end < evolution->count && status == SKEW_OK;) {
        status = find_interval(&s, on.end, &on);
        if (status == SKEW_OK)
            status = serve_interval(&s, &on);
    }
    for (sk_level l = 0; l < SK_LEVELS; l++) {
        sk_adjoint_destroy(s.levels[l].adjoint);
        free(s.levels[l].coefficients);
    }
    free(s.starts);
    return status;
}
