#include "engine/form_factors/evaluate.h"

#include "engine/form_factors/on_beta.h"
#include "engine/form_factors/profile_nodes.h"
#include "engine/form_factors/steepness.h"

enum {
    TILE = 64 /* points */,
    GROUP = 6 /* distributions that share their beta^(-regge_slope t) */
};
enum { PROTON, NEUTRON, TARGETS };

typedef struct {
    double re, im, miss;
} share;

/* What a functional gives for one shape of a part, on one target. */
typedef struct {
    double weight, gamma;
    const sk_folded *folded[SK_MOST_PROFILE_NODES];
} row_use;

typedef struct {
    int count;
    row_use of[SK_MOST_FUNCTIONALS];
} row_uses;

/* The part of one parity of a double distribution, on its way through the points. */
typedef struct {
    const sk_summand *summand;
    sk_profile_nodes nodes;
    row_uses uses[TARGETS];
    sk_on_beta f;
} distribution;

skew_status sk_evaluation_start(sk_evaluation *e, const sk_reaction *reaction) {
    e->reaction = reaction;
    sk_functionals_list(reaction, &e->functionals);
    return reaction->process->combine(reaction, &e->combination);
}

static const sk_folded *find_folded(const sk_evaluation *e, sk_part_shape shape) {
    for (const sk_folded_plan *const *plan = e->plans; plan < e->plans + e->plan_count; plan++)
        for (size_t i = 0; i < (*plan)->folded_count; i++)
            if (sk_same_shape((*plan)->folded[i].shape, shape))
                return &(*plan)->folded[i];
    return NULL;
}

/* Of the functionals that take parts of this parity, or of any for 0. False if a shape is missing.
 */
static bool find_uses(const sk_evaluation *e, const skew_part *part, size_t index, int parity,
                      const sk_profile_nodes *nodes, row_uses uses[TARGETS]) {
    for (int target = PROTON; target < TARGETS; target++) {
        skew_component c =
            target == NEUTRON ? sk_isospin_partner(part->component) : part->component;
        uses[target].count = 0;
        for (int k = 0; k < e->functionals.count && (target == PROTON || e->neutron); k++) {
            sk_part_shape shape;
            double weight = e->combination.flavors[k][c] *
                            sk_shape_of(e->reaction, &e->functionals, k, part, index, c, &shape);
            if (weight == 0 || (parity != 0 && shape.parity != parity))
                continue;
            row_use *use = &uses[target].of[uses[target].count++];
            use->weight = weight;
            use->gamma = e->combination.gamma[k];
            for (int j = 0; j < nodes->count; j++) {
                shape.b = nodes->b[j];
                if (!(use->folded[j] = find_folded(e, shape)))
                    return false;
            }
        }
    }
    return true;
}

SK_INLINE double weight_in_row(const sk_evaluation *e, const row_use *use, size_t row) {
    const sk_row_coupling *at = e->plans[0]->couplings;
    return !at ? use->weight
               : use->weight * at[row].norm * exp(use->gamma * (at[row].tau - e->combination.tau0));
}

/* The parts' errors are not allowed to cancel. */
SK_INLINE void add_share(skew_form_factors sum, size_t point, double factor, share value) {
    sum.re[point] += factor * value.re;
    sum.im[point] += factor * value.im;
    sum.error[point] += fabs(factor) * value.miss;
}

/* The next points from `first`, and their t. */
static size_t next_tile(const sk_evaluation *e, size_t first, const double **t) {
    static const double FORWARD[TILE] = {0};
    *t = e->t ? e->t + first : FORWARD;
    return e->end - first < TILE ? e->end - first : TILE;
}

void sk_add_weighted(const sk_evaluation *e, const sk_summand *summand, skew_form_factors bare) {
    const double *t;
    for (size_t first = e->first, count; first < e->end; first += count) {
        double weights[TILE];
        count = next_tile(e, first, &t);
        sk_part_weights(&summand->part, t, count, weights);
        for (size_t i = first; i < first + count; i++)
            add_share(summand->sum, i, weights[i - first],
                      (share){bare.re[i], bare.im[i], bare.error[i]});
    }
}

static bool add_gegenbauer(const sk_evaluation *e, const sk_summand *summand, size_t index) {
    const skew_part *part = &summand->part.part;
    const sk_part_kind *kind = sk_kind_of(part);
    const sk_folded_plan *plan = e->plans[0];
    sk_profile_nodes none = sk_profile_alone(0);
    row_uses uses[TARGETS];
    if (!find_uses(e, part, index, 0, &none, uses))
        return false;
    const double *t;
    for (size_t first = e->first, count; first < e->end; first += count) {
        double weights[TILE];
        count = next_tile(e, first, &t);
        sk_part_weights(&summand->part, t, count, weights);
        for (size_t i = 0, point = first; i < count; i++, point++) {
            const row_uses *own = &uses[e->neutron && e->neutron[point]];
            double d = weights[i] * kind->term(part, index, plan->xi[point], t[i]).d;
            size_t row = plan->row_of[point];
            for (const row_use *use = own->of; use < own->of + own->count; use++) {
                const double *values = use->folded[0]->values + 2 * row;
                const float *misses = use->folded[0]->misses + 2 * row;
                add_share(summand->sum, point, d * weight_in_row(e, use, row),
                          (share){values[0], values[1], fabsf(misses[0]) + fabsf(misses[1])});
            }
        }
    }
    return true;
}

SK_INLINE share apply_row(const sk_folded *folded, size_t row, const double *values, bool judged) {
    size_t width = folded->width;
    const double *weights = folded->values + 2 * row * width;
    const float *misses = folded->misses + 2 * row * width;
    double re = 0, im = 0, miss_re = 0, miss_im = 0;
#pragma omp simd reduction(+ : re, im, miss_re, miss_im)
    for (size_t k = 0; k < width; k++) {
        re += weights[k] * values[k];
        im += weights[width + k] * values[k];
        if (judged) {
            miss_re += misses[k] * values[k];
            miss_im += misses[width + k] * values[k];
        }
    }
    return (share){re, im, fabs(miss_re) + fabs(miss_im)};
}

/* The nearest b speaks for the error of all. */
SK_INLINE share apply_rows(const row_use *use, const sk_profile_nodes *nodes, size_t row,
                           const double *values) {
    share nearest = apply_row(use->folded[nodes->nearest], row, values, true),
          sum = {.miss = nearest.miss};
    if (nodes->count == 1)
        return nearest;
    double miss_re = 0, miss_im = 0;
    for (int j = 0; j < nodes->count; j++) {
        share one = j == nodes->nearest ? nearest : apply_row(use->folded[j], row, values, false);
        sum.re += nodes->weight[j] * one.re;
        sum.im += nodes->weight[j] * one.im;
        miss_re += nodes->miss[j] * one.re;
        miss_im += nodes->miss[j] * one.im;
    }
    sum.miss += fabs(miss_re) + fabs(miss_im);
    return sum;
}

SK_VECTORISED static void add_tile(const sk_evaluation *e, distribution *group, int members,
                                   size_t first, size_t count, const double *t) {
    const sk_folded_plan *plan = e->plans[0];
    const sk_beta_mesh *mesh = &plan->mesh;
    size_t stride = mesh->stride;
    _Alignas(64) double powers[SK_MOST_BETAS], shifted[GROUP][SK_MOST_BETAS];
    double shifts[TILE], tails[GROUP][TILE], weights[GROUP][TILE];
    double lowest = INFINITY, caution[GROUP];
    for (size_t i = 0; i < count; i++) {
        shifts[i] = group->summand->part.part.regge_slope * t[i];
        lowest = shifts[i] < lowest ? shifts[i] : lowest;
    }
    for (int g = 0; g < members; g++) {
        caution[g] = sk_caution_for(group[g].f.part, lowest, plan->reaction.digits);
        sk_on_beta_tails(&group[g].f, shifts, count, tails[g]);
        sk_part_weights(&group[g].summand->part, t, count, weights[g]);
    }
    for (size_t i = 0, point = first; i < count; i++, point++) {
        bool new_shift = i == 0 || shifts[i] != shifts[i - 1];
        if (new_shift) {
#pragma omp simd
            for (size_t k = 0; k < stride; k++)
                powers[k] = exp(-shifts[i] * mesh->log_beta[k]);
        }
        size_t row = plan->row_of[point];
        for (int g = 0; g < members; g++) {
            const distribution *own = &group[g];
            const row_uses *uses = &own->uses[e->neutron && e->neutron[point]];
            if (new_shift)
                sk_on_beta_shift(&own->f, powers, stride, shifted[g]);
            shifted[g][mesh->tail] = tails[g][i];
            for (const row_use *use = uses->of; use < uses->of + uses->count; use++) {
                share value = apply_rows(use, &own->nodes, row, shifted[g]);
                value.miss *= caution[g];
                add_share(own->summand->sum, point, weights[g][i] * weight_in_row(e, use, row),
                          value);
            }
        }
    }
}

static void add_group(const sk_evaluation *e, distribution *group, int members) {
    const double *t;
    for (size_t first = e->first, count; first < e->end && members > 0; first += count) {
        count = next_tile(e, first, &t);
        add_tile(e, group, members, first, count, t);
    }
}

static bool is_distribution_with(const sk_summand *summand, double regge_slope) {
    return !sk_kind_of(&summand->part.part)->term && summand->part.part.regge_slope == regge_slope;
}

/* All those that have the first one's regge_slope. */
static bool add_distributions(const sk_evaluation *e, const sk_summand *summands, size_t count) {
    distribution group[GROUP];
    int members = 0;
    for (const sk_summand *summand = summands; summand < summands + count; summand++) {
        const skew_part *part = &summand->part.part;
        for (int parity = -1;
             parity <= 1 && is_distribution_with(summand, summands->part.part.regge_slope);
             parity += 2) {
            distribution *own = &group[members];
            own->summand = summand;
            own->uses[PROTON].count = own->uses[NEUTRON].count = 0;
            own->nodes = e->interpolates_b
                             ? sk_profile_nodes_for(part->model.b, e->reaction->digits)
                             : sk_profile_alone(part->model.b);
            if (!find_uses(e, part, 0, parity, &own->nodes, own->uses))
                return false;
            if (own->uses[PROTON].count + own->uses[NEUTRON].count == 0)
                continue;
            sk_on_beta_fill(&own->f, &e->plans[0]->mesh, part, e->reaction->spin, parity);
            if (++members == GROUP) {
                add_group(e, group, members);
                members = 0;
            }
        }
    }
    add_group(e, group, members);
    return true;
}

skew_status sk_evaluate(const sk_evaluation *e, const sk_summand *summands, size_t count) {
    bool served = true;
    for (size_t i = 0; i < count && served; i++) {
        const skew_part *part = &summands[i].part.part;
        size_t earlier = 0;
        while (earlier < i && !is_distribution_with(&summands[earlier], part->regge_slope))
            earlier++;
        if (sk_kind_of(part)->term)
            for (size_t index = 0; index < sk_shape_count(part) && served; index++)
                served = add_gegenbauer(e, &summands[i], index);
        else if (earlier == i)
            served = add_distributions(e, summands + i, count - i);
    }
    return served ? SKEW_OK : SKEW_ERROR_ARGUMENT;
}

void sk_extremes_of_t(const double *t, size_t first, size_t end, size_t extremes[2]) {
    extremes[0] = extremes[1] = first;
    for (size_t point = first; point < end && t; point++) {
        extremes[0] = t[point] > t[extremes[0]] ? point : extremes[0];
        extremes[1] = t[point] < t[extremes[1]] ? point : extremes[1];
    }
}
