/* The skew_compton functions of the low level: the three Compton processes, with no cache. */
#include "engine/form_factors/cost.h"
#include "engine/form_factors/evaluate.h"
#include "engine/form_factors/planner.h"
#include "engine/form_factors/rows.h"
#include "engine/form_factors/steepness.h"

#include <stdlib.h>
#include <string.h>

enum { PARTS_AT_ONCE = 16, SHAPES_TO_ESTIMATE = 512 };

double skew_compton_scale(const skew_compton *compton, const skew_points *points, size_t point) {
    sk_reaction reaction = sk_reaction_of(compton);
    return reaction.process ? sk_point_scale(&reaction, points, point) : NAN;
}

skew_status skew_compton_check(const skew_compton *compton, const skew_points *points,
                               size_t *fault) {
    sk_reaction reaction = sk_reaction_of(compton);
    return sk_points_check(&reaction, points, fault);
}

skew_status skew_compton_kernels_create(const skew_compton *compton, const skew_points *points,
                                        skew_compton_kernels **kernels) {
    sk_reaction reaction = sk_reaction_of(compton);
    skew_status status = kernels ? sk_points_check(&reaction, points, NULL) : SKEW_ERROR_ARGUMENT;
    return status == SKEW_OK
               ? sk_kernels_create(sk_kernels_kind_for(&reaction, points), 1, NULL, kernels)
               : status;
}

/* Checks the points. Then `*kernels` is checked too, or if NULL made and also put in `*own`. */
static skew_status provide_kernels(const sk_reaction *reaction, const skew_points *points,
                                   const skew_workspace *watched,
                                   const skew_compton_kernels **kernels,
                                   skew_compton_kernels **own) {
    skew_status status = sk_points_check(reaction, points, NULL);
    if (status != SKEW_OK)
        return status;
    sk_kernels_kind needed = sk_kernels_kind_for(reaction, points);
    if (!*kernels) {
        status = sk_kernels_create(needed, 1, watched, own);
        *kernels = *own;
        return status;
    }
    const sk_kernels_kind *given = &(*kernels)->kind;
    return given->spin == needed.spin && given->order == needed.order &&
                   given->digits == needed.digits && given->lowest_xi <= needed.lowest_xi
               ? SKEW_OK
               : SKEW_ERROR_ARGUMENT;
}

static skew_status check_example(const skew_part *part, const skew_compton *compton) {
    if (!sk_kind_of(part) || !skew_component_name(compton->layout, part->component) ||
        (part->kind == SKEW_PART_GEGENBAUER && !part->gegenbauer))
        return SKEW_ERROR_ARGUMENT;
    if (!sk_kind_of(part)->term && !sk_is_profile(part->model.b))
        return SKEW_ERROR_MODEL;
    for (size_t i = 0; part->kind == SKEW_PART_GEGENBAUER && i < part->gegenbauer_count; i++)
        if (part->gegenbauer[i].n < (part->component == SKEW_GLUON) ||
            part->gegenbauer[i].n > SKEW_GEGENBAUER_MAX)
            return SKEW_ERROR_GEGENBAUER;
    return sk_part_has_spin(part, compton->spin) ? SKEW_OK : SKEW_ERROR_SPIN;
}

/* Returns how many found no room. */
static size_t list_shapes(const sk_reaction *reaction, const skew_part *parts, size_t count,
                          sk_shape_list *list) {
    sk_functionals functionals;
    sk_functionals_list(reaction, &functionals);
    size_t unlisted = 0;
    for (const skew_part *part = parts; part < parts + count; part++) {
        for (size_t i = 0; i < sk_shape_count(part); i++) {
            sk_part_shape shape;
            if (sk_shape_of(reaction, &functionals, 0, part, i, part->component, &shape) != 0)
                unlisted += !sk_shape_list_add(list, shape);
        }
    }
    return unlisted;
}

static bool has_steep(const skew_part *parts, size_t count, int digits) {
    bool steep = false;
    for (const skew_part *part = parts; part < parts + count && digits >= 3 && digits <= 7; part++)
        steep |= part->kind == SKEW_PART_POWERS && part->model.terms &&
                 sk_is_steep(&part->model, 0, digits);
    return steep;
}

skew_status skew_compton_plan_create(const skew_compton *compton, const skew_points *points,
                                     const skew_part *examples, size_t example_count,
                                     const skew_compton_kernels *kernels, skew_workspace *workspace,
                                     skew_compton_plan **plan) {
    sk_reaction reaction = sk_reaction_of(compton);
    skew_status status = compton && examples && workspace && plan ? SKEW_OK : SKEW_ERROR_ARGUMENT;
    sk_shape_list shapes = {0};
    for (size_t i = 0; i < example_count && status == SKEW_OK; i++)
        if ((status = check_example(&examples[i], compton)) == SKEW_OK)
            shapes.room += sk_shape_count(&examples[i]);
    reaction.fine = status == SKEW_OK && has_steep(examples, example_count, reaction.digits);
    skew_compton_kernels *own = NULL;
    if (status == SKEW_OK)
        status = provide_kernels(&reaction, points, workspace, &kernels, &own);
    if (status == SKEW_OK && !(shapes.shapes = calloc(shapes.room + 1, sizeof *shapes.shapes)))
        status = SKEW_ERROR_MEMORY;
    if (status == SKEW_OK) {
        list_shapes(&reaction, examples, example_count, &shapes);
        status = sk_folded_plan_create(&reaction, points, &shapes, kernels, workspace, plan);
    }
    free(shapes.shapes);
    skew_compton_kernels_destroy(own);
    return status;
}

static skew_status check_parts(const skew_compton_plan *plan, const skew_part *parts, size_t count,
                               const double *t, size_t *fault) {
    for (*fault = 0; *fault < plan->point_count && t; ++*fault)
        if (!(t[*fault] <= 0 && isfinite(t[*fault])))
            return SKEW_ERROR_T;
    size_t extremes[2];
    sk_extremes_of_t(t, 0, plan->point_count, extremes);
    skew_status status = SKEW_OK;
    for (size_t i = 0; i < 2 * count && status == SKEW_OK; i++) {
        *fault = extremes[1 - i % 2];
        status = sk_part_check(&parts[i / 2], plan->reaction.layout, plan->reaction.spin,
                               plan->xi[*fault], t ? t[*fault] : 0);
    }
    return status;
}

skew_status skew_compton_evaluate(const skew_compton_plan *plan, const skew_part *parts,
                                  size_t count, const double *t, size_t *fault,
                                  skew_form_factors result) {
    if (!plan || (!parts && count > 0) || !result.re || !result.im || !result.error)
        return SKEW_ERROR_ARGUMENT;
    sk_evaluation e = {.plans = &plan, .plan_count = 1, .end = plan->point_count, .t = t};
    size_t suspect = 0, bytes = plan->point_count * sizeof(double);
    skew_status status = check_parts(plan, parts, count, t, &suspect);
    if (status == SKEW_OK)
        status = sk_evaluation_start(&e, &plan->reaction);
    memset(result.re, 0, bytes);
    memset(result.im, 0, bytes);
    memset(result.error, 0, bytes);
    for (size_t next = 0; next < count && status == SKEW_OK;) {
        sk_summand summands[PARTS_AT_ONCE];
        size_t taken = 0;
        while (taken < PARTS_AT_ONCE && next < count)
            summands[taken++] = (sk_summand){sk_part_of(parts[next++]), result};
        status = sk_evaluate(&e, summands, taken);
    }
    for (size_t point = 0; point < plan->point_count && status == SKEW_OK; point++) {
        suspect = point;
        if (!isfinite(result.re[point] + result.im[point] + result.error[point]))
            status = SKEW_ERROR_NOT_FINITE;
    }
    if (status != SKEW_OK && fault)
        *fault = suspect;
    return status;
}

size_t skew_compton_nodes(const skew_compton *compton, const skew_points *points) {
    sk_reaction reaction = sk_reaction_of(compton);
    return sk_row_nodes(&reaction, points);
}

skew_status skew_compton_rows_fill(const skew_compton *compton, const skew_points *points,
                                   const skew_compton_kernels *kernels, skew_workspace *workspace,
                                   const skew_compton_rows *rows) {
    sk_reaction reaction = sk_reaction_of(compton);
    skew_compton_kernels *own = NULL;
    skew_status status = workspace && rows && rows->x
                             ? provide_kernels(&reaction, points, workspace, &kernels, &own)
                             : SKEW_ERROR_ARGUMENT;
    if (status == SKEW_OK)
        status = sk_rows_fill(&reaction, points, NULL, kernels, workspace, rows);
    skew_compton_kernels_destroy(own);
    return status;
}

skew_compton_cost skew_compton_estimate(const skew_compton *compton, const skew_points *points,
                                        const skew_part *examples, size_t example_count) {
    sk_reaction reaction = sk_reaction_of(compton);
    sk_part_shape room[SHAPES_TO_ESTIMATE];
    sk_shape_list shapes = {room, 0, SHAPES_TO_ESTIMATE};
    size_t unlisted =
        example_count > 0 ? list_shapes(&reaction, examples, example_count, &shapes) : 0;
    reaction.fine = has_steep(examples, example_count, reaction.digits);
    skew_compton_cost cost = sk_form_factor_cost(&reaction, points, &shapes);
    size_t lists = 1 + (unlisted + SHAPES_TO_ESTIMATE - 1) / SHAPES_TO_ESTIMATE;
    cost.plan_seconds *= (double)lists;
    cost.plan_bytes *= lists;
    cost.scratch_bytes *= lists;
    return cost;
}
