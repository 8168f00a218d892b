#include "engine/form_factors/folder.h"

#include "engine/form_factors/fold.h"
#include "engine/form_factors/stretched.h"
#include "engine/form_factors/sweep.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

/* What folding one shape takes. Quarks with one b share the fold of the first. */
typedef struct {
    sk_fold *fold;
    double *gegenbauer; /* [level][stride of the main level] */
} tool;

typedef struct {
    skew_compton_plan *plan;
    const skew_compton_kernels *kernels;
    int dropped; /* how many polynomials in beta the rival does without */
    tool *tools;
    size_t row;
    bool stretches[SK_CARRIERS];
    bool has_profiles;
    /* The rest is scratch. */
    sk_stretched stretched[SK_LEVELS];
    double rival[SK_CARRIERS][2 * SK_MOST_BETAS];
    _Alignas(64) sk_fold_sums sums[SK_MOST_FOLDED_ROWS];
} folder;

static bool make_tool(folder *f, size_t index) {
    const skew_compton_plan *plan = f->plan;
    sk_shape_of_part shape = plan->folded[index].shape;
    sk_parton parton = sk_parton_of(shape.carrier);
    tool *own = &f->tools[index];
    if (shape.n != SK_NO_GEGENBAUER) {
        size_t stride = f->kernels->levels[SK_MAIN].master.stride;
        own->gegenbauer = sk_vector_create(SK_LEVELS * stride);
        for (sk_level level = 0; level < SK_LEVELS && own->gegenbauer; level++)
            sk_master_gegenbauer(&f->kernels->levels[level].master, shape.n, parton,
                                 own->gegenbauer + level * stride);
        return own->gegenbauer != NULL;
    }
    f->has_profiles = f->stretches[shape.carrier] = true;
    for (size_t earlier = 0; earlier < index; earlier++)
        if (sk_share_fold(plan->folded[earlier].shape, shape))
            return true;
    if ((own->fold = malloc(sizeof *own->fold)))
        sk_fold_prepare(own->fold, &plan->mesh, shape.b, sk_spin_find(plan->spin)->parity[parton]);
    return own->fold != NULL;
}

/* The main level's numbers are kept as they are, and the rival's as their distance from those. */
static double *target(folder *f, const sk_folded *folded, sk_level level) {
    return level == SK_MAIN ? folded->values + f->row * 2 * folded->width
                            : f->rival[folded->shape.carrier];
}

static void keep_misses(folder *f, const sk_folded *folded) {
    size_t start = f->row * 2 * folded->width;
    for (size_t k = 0; k < 2 * folded->width; k++)
        folded->misses[start + k] =
            (float)(folded->values[start + k] - f->rival[folded->shape.carrier][k]);
}

static void fold_gegenbauer(folder *f, size_t index, sk_level level, const double *rows) {
    const sk_folded *folded = &f->plan->folded[index];
    size_t stride = f->kernels->levels[level].master.stride;
    const double *term =
        f->tools[index].gegenbauer + level * f->kernels->levels[SK_MAIN].master.stride;
    for (size_t part = 0; part < 2; part++)
        target(f, folded, level)[part] =
            sk_vector_dot(rows + (2 * (size_t)folded->shape.carrier + part) * stride, term, stride);
    if (level == SK_RIVAL)
        keep_misses(f, folded);
}

static void fold_profile(folder *f, size_t index, sk_level level) {
    const skew_compton_plan *plan = f->plan;
    const sk_folded *first = &plan->folded[index], *sharing[SK_CARRIERS];
    sk_fold_rows rows = {0};
    for (const sk_folded *folded = first; folded < plan->folded + plan->folded_count; folded++) {
        if (!sk_share_fold(first->shape, folded->shape))
            continue;
        sharing[rows.count / 2] = folded;
        for (size_t part = 0; part < 2; part++, rows.count++) {
            rows.on_x[rows.count] = f->stretched[level].rows[folded->shape.carrier][part];
            rows.on_beta[rows.count] = target(f, folded, level) + part * folded->width;
        }
    }
    sk_fold_apply(f->tools[index].fold, &f->stretched[level], &rows, f->sums);
    for (int row = 0; row < rows.count && level == SK_RIVAL; row++) {
        sk_beta_truncate(&plan->mesh, f->dropped, rows.on_beta[row]);
        if (row % 2)
            keep_misses(f, sharing[row / 2]);
    }
}

static void fold_point(void *context, const sk_kinematics *run, size_t length,
                       const double *const rows[SK_LEVELS]) {
    folder *f = context;
    for (sk_level level = 0; level < SK_LEVELS; level++) {
        if (f->has_profiles)
            sk_stretched_fill(&f->stretched[level], run->xi, rows[level], f->stretches);
        for (size_t i = 0; i < f->plan->folded_count; i++) {
            if (f->tools[i].gegenbauer)
                fold_gegenbauer(f, i, level, rows[level]);
            if (f->tools[i].fold)
                fold_profile(f, i, level);
        }
    }
    for (size_t i = 0; i < length; i++)
        f->plan->row_of[run[i].point] = f->row;
    f->row++;
}

size_t sk_folder_bytes(size_t shapes) {
    return sizeof(folder) + shapes * (sizeof(tool) + sizeof(sk_fold));
}

skew_status sk_folder_run(skew_compton_plan *plan, const skew_compton *compton,
                          const sk_kinematics *sorted, const skew_compton_kernels *kernels,
                          const skew_workspace *workspace) {
    folder *f = aligned_alloc(_Alignof(folder), sizeof *f);
    if (!f)
        return SKEW_ERROR_MEMORY;
    memset(f, 0, offsetof(folder, stretched));
    f->plan = plan;
    f->kernels = kernels;
    f->dropped = plan->mesh.basis.count - kernels->levels[SK_RIVAL].master.resolution.beta_nodes;
    for (sk_level level = 0; level < SK_LEVELS; level++)
        sk_stretched_prepare(&f->stretched[level], &kernels->levels[level].master);
    sk_sweep sweep = {compton,
                      kernels,
                      sorted,
                      plan->point_count,
                      .workspace = workspace,
                      .visit = fold_point,
                      .context = f};
    f->tools = calloc(plan->folded_count + 1, sizeof *f->tools);
    bool made = f->tools != NULL;
    for (size_t i = 0; i < plan->folded_count && made; i++) {
        sweep.wanted[plan->folded[i].shape.carrier] = true;
        made = make_tool(f, i);
    }
    skew_status status = made ? sk_sweep_run(&sweep) : SKEW_ERROR_MEMORY;
    for (size_t i = 0; i < plan->folded_count && f->tools; i++) {
        free(f->tools[i].fold);
        free(f->tools[i].gegenbauer);
    }
    free(f->tools);
    free(f);
    return status;
}
