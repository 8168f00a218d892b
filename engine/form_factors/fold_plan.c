#include "engine/form_factors/fold_plan.h"

#include "engine/form_factors/evolve_rows.h"
#include "engine/form_factors/fold.h"
#include "engine/numeric/aligned.h"
#include "engine/numeric/vector.h"
#include "engine/numeric/workspace.h"

#include <stdlib.h>

/* What folding one shape takes. Quarks with one b share the fold of the first. */
typedef struct {
    int row; /* in the list of those that are evolved */
    sk_fold *fold;
    double *gegenbauer; /* [level][stride of the main level] */
} shape_fold;

/* Each thread's. */
typedef struct {
    sk_row_at_xi at_xi[SK_LEVELS];
    double coarser[SK_MOST_ROWS][2 * SK_MOST_BETAS];
    _Alignas(64) sk_fold_sums sums[SK_MOST_FOLDED_ROWS];
} scratch;

typedef struct {
    sk_folded_plan *plan;
    sk_row_evolution evolution;
    int dropped;      /* how many polynomials in beta the coarser level does without */
    int profile_rows; /* they come first in the list of rows */
    shape_fold *folds;
    scratch *scratch;
} plan_filler;

/* One row of the plan at one level. */
typedef struct {
    const plan_filler *filler;
    scratch *scratch;
    size_t row;
    sk_level level;
} place;

static bool prepare_shape(plan_filler *f, size_t index) {
    const sk_folded_plan *plan = f->plan;
    const sk_row_kernels *levels = f->evolution.kernels->levels;
    sk_part_shape shape = plan->folded[index].shape;
    shape_fold *own = &f->folds[index];
    own->row = sk_row_list_add(&f->evolution.rows, shape.row);
    if (shape.n != SK_NO_GEGENBAUER) {
        size_t stride = levels[SK_MAIN].z_mesh.stride;
        own->gegenbauer = sk_vector_create(SK_LEVELS * stride);
        for (sk_level level = 0; level < SK_LEVELS && own->gegenbauer; level++)
            sk_z_mesh_gegenbauer(&levels[level].z_mesh, shape.n, sk_parton_of(shape.row.channel),
                                 own->gegenbauer + level * stride);
        return own->gegenbauer != NULL;
    }
    for (size_t earlier = 0; earlier < index; earlier++)
        if (sk_share_fold(plan->folded[earlier].shape, shape))
            return true;
    if ((own->fold = malloc(sizeof *own->fold)))
        sk_fold_prepare(own->fold, &plan->mesh, shape.b, shape.parity);
    return own->fold != NULL;
}

/* The main level's numbers are kept as they are, and the coarser level's as their distance from
 * those. */
static double *target(const place *at, size_t index) {
    const sk_folded *folded = &at->filler->plan->folded[index];
    return at->level == SK_MAIN ? folded->values + at->row * 2 * folded->width
                                : at->scratch->coarser[at->filler->folds[index].row];
}

static void keep_misses(const place *at, size_t index) {
    const sk_folded *folded = &at->filler->plan->folded[index];
    const double *coarser = target(at, index);
    size_t start = at->row * 2 * folded->width;
    for (size_t k = 0; k < 2 * folded->width; k++)
        folded->misses[start + k] = (float)(folded->values[start + k] - coarser[k]);
}

static void fold_gegenbauer(const place *at, size_t index, const double *rows) {
    const sk_row_kernels *levels = at->filler->evolution.kernels->levels;
    const shape_fold *own = &at->filler->folds[index];
    size_t stride = levels[at->level].z_mesh.stride;
    const double *term = own->gegenbauer + at->level * levels[SK_MAIN].z_mesh.stride;
    for (size_t part = 0; part < 2; part++)
        target(at, index)[part] =
            sk_vector_dot(rows + (2 * (size_t)own->row + part) * stride, term, stride);
    if (at->level == SK_COARSER)
        keep_misses(at, index);
}

static void fold_profile(const place *at, size_t first) {
    const plan_filler *f = at->filler;
    const sk_folded_plan *plan = f->plan;
    const sk_row_at_xi *at_xi = &at->scratch->at_xi[at->level];
    size_t sharing[SK_MOST_ROWS];
    sk_fold_rows rows;
    rows.count = 0;
    for (size_t i = first; i < plan->folded_count; i++) {
        if (!sk_share_fold(plan->folded[first].shape, plan->folded[i].shape))
            continue;
        sharing[rows.count / 2] = i;
        for (size_t part = 0; part < 2; part++, rows.count++) {
            rows.on_x[rows.count] = at_xi->rows[f->folds[i].row][part];
            rows.on_beta[rows.count] = target(at, i) + part * plan->mesh.stride;
        }
    }
    sk_fold_apply(f->folds[first].fold, at_xi, &rows, at->scratch->sums);
    for (int row = 0; row < rows.count && at->level == SK_COARSER; row++) {
        sk_beta_truncate(&plan->mesh, f->dropped, rows.on_beta[row]);
        if (row % 2)
            keep_misses(at, sharing[row / 2]);
    }
}

static skew_status fold_point(void *context, int worker, const sk_row_kinematics *run,
                              size_t length, const double *const rows[SK_LEVELS]) {
    (void)length;
    const plan_filler *f = context;
    for (place at = {f, &f->scratch[worker], f->plan->row_of[run->point], 0}; at.level < SK_LEVELS;
         at.level++) {
        if (f->profile_rows > 0)
            sk_row_at_xi_fill(&at.scratch->at_xi[at.level], run->xi, rows[at.level],
                              f->evolution.rows.names, f->profile_rows);
        for (size_t i = 0; i < f->plan->folded_count; i++) {
            if (f->folds[i].gegenbauer)
                fold_gegenbauer(&at, i, rows[at.level]);
            if (f->folds[i].fold && sk_workspace_stopped(f->evolution.workspace))
                return SKEW_ERROR_STOPPED;
            if (f->folds[i].fold)
                fold_profile(&at, i);
        }
    }
    return SKEW_OK;
}

static bool prepare(plan_filler *f) {
    const sk_folded_plan *plan = f->plan;
    const sk_row_kernels *levels = f->evolution.kernels->levels;
    f->dropped = plan->mesh.basis.count - levels[SK_COARSER].z_mesh.resolution.beta_nodes;
    f->scratch = sk_aligned_alloc((size_t)plan->reaction.threads * sizeof(scratch));
    f->folds = calloc(plan->folded_count + 1, sizeof *f->folds);
    bool made = f->scratch && f->folds;
    for (int worker = 0; worker < plan->reaction.threads && made; worker++)
        for (sk_level level = 0; level < SK_LEVELS; level++)
            sk_row_at_xi_prepare(&f->scratch[worker].at_xi[level], &levels[level].z_mesh,
                                 plan->reaction.fine);
    for (size_t i = 0; i < plan->folded_count; i++)
        if (plan->folded[i].shape.n == SK_NO_GEGENBAUER)
            sk_row_list_add(&f->evolution.rows, plan->folded[i].shape.row);
    f->profile_rows = f->evolution.rows.count;
    for (size_t i = 0; i < plan->folded_count && made; i++)
        made = prepare_shape(f, i);
    return made;
}

size_t sk_fold_plan_bytes(size_t shapes, int threads) {
    return (size_t)threads * sizeof(scratch) + shapes * (sizeof(shape_fold) + sizeof(sk_fold));
}

skew_status sk_fold_plan(sk_folded_plan *plan, const sk_row_kinematics *sorted,
                         const sk_form_factor_kernels *kernels, const skew_workspace *watched) {
    plan_filler f = {plan, .evolution = {&plan->reaction, kernels, sorted, plan->point_count,
                                         .workspace = watched, .visit = fold_point, .context = &f}};
    skew_status status = prepare(&f) ? sk_evolve_rows(&f.evolution) : SKEW_ERROR_MEMORY;
    for (size_t i = 0; i < plan->folded_count && f.folds; i++) {
        free(f.folds[i].fold);
        free(f.folds[i].gegenbauer);
    }
    free(f.folds);
    free(f.scratch);
    return status;
}
