#include "engine/form_factors/fold_plan.h"

#include "engine/form_factors/evolve_rows.h"
#include "engine/form_factors/fold.h"
#include "engine/form_factors/row_at_xi.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

/* What folding one shape takes. Quarks with one b share the fold of the first. */
typedef struct {
    sk_fold *fold;
    double *gegenbauer; /* [level][stride of the main level] */
} shape_fold;

typedef struct {
    skew_compton_plan *plan;
    const skew_compton_kernels *kernels;
    int dropped; /* how many polynomials in beta the coarser level does without */
    shape_fold *folds;
    size_t row;
    bool with_profiles[SK_FLAVOR_CHANNELS];
    bool has_profiles;
    /* The rest is scratch. */
    sk_row_at_xi at_xi[SK_LEVELS];
    double coarser[SK_FLAVOR_CHANNELS][2 * SK_MOST_BETAS];
    _Alignas(64) sk_fold_sums sums[SK_MOST_FOLDED_ROWS];
} plan_filler;

static bool prepare_shape(plan_filler *f, size_t index) {
    const skew_compton_plan *plan = f->plan;
    sk_shape_of_part shape = plan->folded[index].shape;
    sk_parton parton = sk_parton_of(shape.channel);
    shape_fold *own = &f->folds[index];
    if (shape.n != SK_NO_GEGENBAUER) {
        size_t stride = f->kernels->levels[SK_MAIN].z_mesh.stride;
        own->gegenbauer = sk_vector_create(SK_LEVELS * stride);
        for (sk_level level = 0; level < SK_LEVELS && own->gegenbauer; level++)
            sk_z_mesh_gegenbauer(&f->kernels->levels[level].z_mesh, shape.n, parton,
                                 own->gegenbauer + level * stride);
        return own->gegenbauer != NULL;
    }
    f->has_profiles = f->with_profiles[shape.channel] = true;
    for (size_t earlier = 0; earlier < index; earlier++)
        if (sk_share_fold(plan->folded[earlier].shape, shape))
            return true;
    if ((own->fold = malloc(sizeof *own->fold)))
        sk_fold_prepare(own->fold, &plan->mesh, shape.b, sk_spin_find(plan->spin)->parity[parton]);
    return own->fold != NULL;
}

/* The main level's numbers are kept as they are, and the coarser level's as their distance from
 * those. */
static double *target(plan_filler *f, const sk_folded *folded, sk_level level) {
    return level == SK_MAIN ? folded->values + f->row * 2 * folded->width
                            : f->coarser[folded->shape.channel];
}

static void keep_misses(plan_filler *f, const sk_folded *folded) {
    size_t start = f->row * 2 * folded->width;
    for (size_t k = 0; k < 2 * folded->width; k++)
        folded->misses[start + k] =
            (float)(folded->values[start + k] - f->coarser[folded->shape.channel][k]);
}

static void fold_gegenbauer(plan_filler *f, size_t index, sk_level level, const double *rows) {
    const sk_folded *folded = &f->plan->folded[index];
    size_t stride = f->kernels->levels[level].z_mesh.stride;
    const double *term =
        f->folds[index].gegenbauer + level * f->kernels->levels[SK_MAIN].z_mesh.stride;
    for (size_t part = 0; part < 2; part++)
        target(f, folded, level)[part] =
            sk_vector_dot(rows + (2 * (size_t)folded->shape.channel + part) * stride, term, stride);
    if (level == SK_COARSER)
        keep_misses(f, folded);
}

static void fold_profile(plan_filler *f, size_t index, sk_level level) {
    const skew_compton_plan *plan = f->plan;
    const sk_folded *first = &plan->folded[index], *sharing[SK_FLAVOR_CHANNELS];
    sk_fold_rows rows = {0};
    for (const sk_folded *folded = first; folded < plan->folded + plan->folded_count; folded++) {
        if (!sk_share_fold(first->shape, folded->shape))
            continue;
        sharing[rows.count / 2] = folded;
        for (size_t part = 0; part < 2; part++, rows.count++) {
            rows.on_x[rows.count] = f->at_xi[level].rows[folded->shape.channel][part];
            rows.on_beta[rows.count] = target(f, folded, level) + part * folded->width;
        }
    }
    sk_fold_apply(f->folds[index].fold, &f->at_xi[level], &rows, f->sums);
    for (int row = 0; row < rows.count && level == SK_COARSER; row++) {
        sk_beta_truncate(&plan->mesh, f->dropped, rows.on_beta[row]);
        if (row % 2)
            keep_misses(f, sharing[row / 2]);
    }
}

static void fold_point(void *context, const sk_kinematics *run, size_t length,
                       const double *const rows[SK_LEVELS]) {
    plan_filler *f = context;
    for (sk_level level = 0; level < SK_LEVELS; level++) {
        if (f->has_profiles)
            sk_row_at_xi_fill(&f->at_xi[level], run->xi, rows[level], f->with_profiles);
        for (size_t i = 0; i < f->plan->folded_count; i++) {
            if (f->folds[i].gegenbauer)
                fold_gegenbauer(f, i, level, rows[level]);
            if (f->folds[i].fold)
                fold_profile(f, i, level);
        }
    }
    for (size_t i = 0; i < length; i++)
        f->plan->row_of[run[i].point] = f->row;
    f->row++;
}

size_t sk_fold_plan_bytes(size_t shapes) {
    return sizeof(plan_filler) + shapes * (sizeof(shape_fold) + sizeof(sk_fold));
}

skew_status sk_fold_plan(skew_compton_plan *plan, const skew_compton *compton,
                         const sk_kinematics *sorted, const skew_compton_kernels *kernels,
                         const skew_workspace *workspace) {
    plan_filler *f = aligned_alloc(_Alignof(plan_filler), sizeof *f);
    if (!f)
        return SKEW_ERROR_MEMORY;
    memset(f, 0, offsetof(plan_filler, at_xi));
    f->plan = plan;
    f->kernels = kernels;
    f->dropped = plan->mesh.basis.count - kernels->levels[SK_COARSER].z_mesh.resolution.beta_nodes;
    for (sk_level level = 0; level < SK_LEVELS; level++)
        sk_row_at_xi_prepare(&f->at_xi[level], &kernels->levels[level].z_mesh);
    sk_row_evolution evolution = {compton,
                                  kernels,
                                  sorted,
                                  plan->point_count,
                                  .workspace = workspace,
                                  .visit = fold_point,
                                  .context = f};
    f->folds = calloc(plan->folded_count + 1, sizeof *f->folds);
    bool made = f->folds != NULL;
    for (size_t i = 0; i < plan->folded_count && made; i++) {
        evolution.wanted[plan->folded[i].shape.channel] = true;
        made = prepare_shape(f, i);
    }
    skew_status status = made ? sk_evolve_rows(&evolution) : SKEW_ERROR_MEMORY;
    for (size_t i = 0; i < plan->folded_count && f->folds; i++) {
        free(f->folds[i].fold);
        free(f->folds[i].gegenbauer);
    }
    free(f->folds);
    free(f);
    return status;
}
