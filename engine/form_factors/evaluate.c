/* The work of one iteration of a fit: for each part and point, a product of about a hundred terms.
 */
#include "engine/form_factors/plan.h"
#include "engine/models/part.h"
#include "engine/numeric/vector.h"

#include <string.h>

enum { BLOCK = 64 }; /* points */

typedef struct {
    const skew_compton_plan *plan;
    const double *t;
    skew_form_factors out;
} evaluation;

typedef struct {
    double re, im, miss;
} share;

/* The parts' errors are not allowed to cancel. */
SK_INLINE void add_share(const evaluation *e, size_t point, double factor, share value) {
    e->out.re[point] += factor * value.re;
    e->out.im[point] += factor * value.im;
    e->out.error[point] += fabs(factor) * value.miss;
}

static void add_gegenbauer(const evaluation *e, const skew_part *part, size_t index,
                           const sk_folded *folded) {
    const skew_compton_plan *plan = e->plan;
    bool unfolded = part->component != SKEW_GLUON && plan->layout != SKEW_SINGLET;
    int parity = folded->shape.n % 2 ? -1 : 1;
    double mixing = unfolded ? 1 + parity * sk_spin_find(plan->spin)->parity[SK_QUARK] : 1;
    for (size_t point = 0; point < plan->point_count; point++) {
        double t = e->t ? e->t[point] : 0;
        double d = part->kind == SKEW_PART_PION_POLE ? sk_pion_pole(part, plan->xi[point], t)
                                                     : part->gegenbauer[index].d;
        size_t at = 2 * plan->row_of[point];
        add_share(e, point, mixing * d * exp(part->t_slope * t),
                  (share){folded->values[at], folded->values[at + 1],
                          fabsf(folded->misses[at]) + fabsf(folded->misses[at + 1])});
    }
}

/* A double distribution on its way through the points. */
typedef struct {
    const skew_part *part;
    const sk_folded *folded;
    double mixing; /* its mixing part over H+(x) + parity H+(-x) */
    /* Below the mesh, f is the sum of norm (beta / e^log_unit)^-a. */
    const skew_term *terms;
    size_t term_count;
    double log_unit;
    int tail_power;
    double caution; /* a factor on its error */
    _Alignas(64) double values[SK_MOST_BETAS];
} distribution;

/* The integral of f (beta / lowest)^tail_power up to the mesh's lowest beta, with a shifted. */
SK_INLINE void fill_tails(const sk_beta_mesh *mesh, const distribution *f, const double *shifts,
                          size_t count, double *tails) {
    double bottom = mesh->edges[0], power = 1 + f->tail_power;
    memset(tails, 0, count * sizeof *tails);
    for (const skew_term *term = f->terms; term < f->terms + f->term_count; term++) {
        double norm = term->norm, a = term->a, exponent = bottom - a * (bottom - f->log_unit);
#pragma omp simd
        for (size_t i = 0; i < count; i++)
            tails[i] += norm * exp(exponent - shifts[i] * bottom) / (power - a - shifts[i]);
    }
}

SK_INLINE share apply_row(const sk_folded *folded, size_t row, const double *values) {
    size_t width = folded->width;
    const double *weights = folded->values + 2 * row * width;
    const float *misses = folded->misses + 2 * row * width;
    double re = 0, im = 0, miss_re = 0, miss_im = 0;
#pragma omp simd reduction(+ : re, im, miss_re, miss_im)
    for (size_t k = 0; k < width; k++) {
        re += weights[k] * values[k];
        im += weights[width + k] * values[k];
        miss_re += misses[k] * values[k];
        miss_im += misses[width + k] * values[k];
    }
    return (share){re, im, fabs(miss_re) + fabs(miss_im)};
}

SK_VECTORISED static void add_block(const evaluation *e, const distribution *f, size_t first,
                                    size_t count) {
    const sk_beta_mesh *mesh = &e->plan->mesh;
    _Alignas(64) double shifted[SK_MOST_BETAS];
    double shifts[BLOCK] = {0}, tails[BLOCK];
    for (size_t i = 0; i < count && e->t; i++)
        shifts[i] = f->part->regge_slope * e->t[first + i];
    fill_tails(mesh, f, shifts, count, tails);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || shifts[i] != shifts[i - 1]) {
#pragma omp simd
            for (size_t k = 0; k < mesh->stride; k++)
                shifted[k] = f->values[k] * exp(-shifts[i] * mesh->log_beta[k]);
        }
        shifted[mesh->tail] = tails[i];
        share value = apply_row(f->folded, e->plan->row_of[first + i], shifted);
        value.miss *= f->caution;
        add_share(e, first + i, f->mixing * (e->t ? exp(f->part->t_slope * e->t[first + i]) : 1),
                  value);
    }
}

/* With a blunt end at x = 1 or a very sharp cusp at xi, results converge so slowly that the coarser
 * level may be about as wrong as the main level, and in the same way. */
static double caution_for(const skew_model *model) {
    for (size_t i = 0; i < model->term_count; i++)
        if (model->terms[i].c < 2 || model->b + 1 - model->terms[i].a < 0.4)
            return 8;
    return 1;
}

static void add_distribution(const evaluation *e, const skew_part *part, const sk_folded *folded) {
    const skew_compton_plan *plan = e->plan;
    int parity = sk_spin_find(plan->spin)->parity[sk_parton_of(part->component)];
    bool doubled = part->model.sea && part->component != SKEW_GLUON && plan->layout != SKEW_SINGLET;
    distribution f = {part,
                      folded,
                      doubled ? 2 : 1,
                      part->model.terms,
                      part->model.term_count,
                      .tail_power = sk_beta_tail_power(parity),
                      .caution = part->kind == SKEW_PART_PDF ? 1 : caution_for(&part->model)};
    skew_term below[SK_TAIL_TERMS];
    if (part->kind == SKEW_PART_PDF) {
        f.terms = below;
        f.term_count = sk_pdf_tail(part, plan->spin, below);
        f.log_unit = log(part->pdf.x[0]);
    }
    sk_beta_values(&plan->mesh, part, plan->spin, f.values);
    for (size_t first = 0; first < plan->point_count; first += BLOCK)
        add_block(e, &f, first,
                  plan->point_count - first < BLOCK ? plan->point_count - first : BLOCK);
}

/* A part's powers are linear in t, so the points with the lowest and the highest t speak for all.
 */
static skew_status check_parts(const evaluation *e, const skew_part *parts, size_t count,
                               size_t *fault) {
    const skew_compton_plan *plan = e->plan;
    size_t extremes[2] = {0, 0};
    for (size_t point = 0; point < plan->point_count && e->t; point++) {
        *fault = point;
        if (!(e->t[point] <= 0 && isfinite(e->t[point])))
            return SKEW_ERROR_T;
        extremes[0] = e->t[point] < e->t[extremes[0]] ? point : extremes[0];
        extremes[1] = e->t[point] > e->t[extremes[1]] ? point : extremes[1];
    }
    skew_status status = SKEW_OK;
    for (size_t i = 0; i < 2 * count && status == SKEW_OK; i++) {
        *fault = extremes[i % 2];
        status = sk_part_check(&parts[i / 2], plan->layout, plan->spin, plan->xi[*fault],
                               e->t ? e->t[*fault] : 0);
    }
    return status;
}

static skew_status add_part(const evaluation *e, const skew_part *part) {
    for (size_t i = 0; i < sk_shape_count(part); i++) {
        const sk_folded *folded =
            sk_folded_find(e->plan->folded, e->plan->folded_count, sk_shape_of(part, i));
        if (!folded)
            return SKEW_ERROR_ARGUMENT;
        if (folded->shape.n == SK_NO_GEGENBAUER)
            add_distribution(e, part, folded);
        else
            add_gegenbauer(e, part, i, folded);
    }
    return SKEW_OK;
}

skew_status skew_compton_evaluate(const skew_compton_plan *plan, const skew_part *parts,
                                  size_t count, const double *t, size_t *fault,
                                  skew_form_factors result) {
    if (!plan || (!parts && count > 0) || !result.re || !result.im || !result.error)
        return SKEW_ERROR_ARGUMENT;
    evaluation e = {plan, t, result};
    size_t suspect = 0, bytes = plan->point_count * sizeof(double);
    skew_status status = check_parts(&e, parts, count, &suspect);
    memset(result.re, 0, bytes);
    memset(result.im, 0, bytes);
    memset(result.error, 0, bytes);
    for (size_t i = 0; i < count && status == SKEW_OK; i++)
        status = add_part(&e, &parts[i]);
    for (size_t point = 0; point < plan->point_count && status == SKEW_OK; point++) {
        suspect = point;
        if (!isfinite(result.re[point] + result.im[point] + result.error[point]))
            status = SKEW_ERROR_NOT_FINITE;
    }
    if (status != SKEW_OK && fault)
        *fault = suspect;
    return status;
}
