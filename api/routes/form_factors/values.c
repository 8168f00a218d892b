#include "api/routes/form_factors/values.h"

#include "api/routes/form_factors/doubts.h"
#include "api/routes/form_factors/parts.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    api_plans *plans;
    const api_request *request;
    api_compton_values out;
    sk_warnings *warnings;
    api_problem *problem;
    skew_part *parts;
    size_t part_count;
    /* For the points of a block. */
    skew_form_factors spare;
    double *worst; /* relative error */
    size_t *worst_member;
} evaluation;

enum { LISTS = 4 }; /* of doubles there */

double api_compton_evaluation_bytes(const api_data_set *set) {
    return (double)(set->most_parts * sizeof(skew_part) +
                    set->block_size * (LISTS * sizeof(double) + sizeof(size_t)));
}

bool api_compton_refuse(skew_status status, api_problem *problem) {
    if (status == SKEW_ERROR_MEMORY)
        return api_fail_memory(problem);
    if (status == SKEW_ERROR_STOPPED)
        return api_fail_abandoned(problem);
    return api_fail(problem, 422, skew_status_name(status), "/points/q2", "%s.",
                    status == SKEW_ERROR_NOT_FINITE
                        ? "The evolution overflows on its way to these scales. Keep them, and "
                          "q2_from, further from the Landau pole"
                        : skew_status_message(status));
}

/* Models were checked as they were read, so all but an overflow is the source's. */
static bool refuse_point(const evaluation *e, skew_status status, size_t point, size_t member) {
    const api_data_set *set = e->plans->set;
    char pointer[API_POINTER_MAX], entry[64] = "";
    if (status == SKEW_ERROR_T)
        snprintf(pointer, sizeof pointer, set->t_is_list ? "/points/t/%zu" : "/points/t", point);
    else
        snprintf(pointer, sizeof pointer, e->request->source ? "/source" : "/gpd");
    if (e->request->batch)
        snprintf(entry, sizeof entry, " and entry %zu of the batch", member);
    return api_fail(e->problem, 422, skew_status_name(status), pointer,
                    "At point %zu%s, with t = %g: %s.", point, entry, set->t[point],
                    status == SKEW_ERROR_T ? "a + regge_slope t is below -200. Take a t nearer to 0"
                                           : skew_status_message(status));
}

static bool evaluate(const evaluation *e, size_t member, skew_form_factors result) {
    const api_plans *plans = e->plans;
    size_t fault = 0;
    if (plans->job->abandoned && atomic_load(plans->job->abandoned))
        return api_compton_refuse(SKEW_ERROR_STOPPED, e->problem);
    skew_status status = skew_compton_evaluate(plans->plan, e->parts, e->part_count,
                                               plans->set->t + plans->first, &fault, result);
    return status == SKEW_OK || refuse_point(e, status, plans->first + fault, member);
}

static double share_of(double part, double re, double im) {
    return part == 0 ? 0 : part / hypot(re, im);
}

/* What a PDF set's extrapolation adds to the result. */
static bool weigh_tail(const evaluation *e, skew_form_factors whole) {
    for (size_t p = 0; p < e->part_count; p++)
        e->parts[p].pdf.cut = true;
    if (!evaluate(e, 0, e->spare))
        return false;
    for (size_t i = 0; i < e->plans->points.count; i++) {
        double tail = hypot(whole.re[i] - e->spare.re[i], whole.im[i] - e->spare.im[i]);
        api_warn_of_tail(e->warnings, e->plans->set, e->plans->first + i,
                         share_of(tail, whole.re[i], whole.im[i]));
    }
    return true;
}

static bool evaluate_member(evaluation *e, size_t member) {
    const api_plans *plans = e->plans;
    size_t at = member * plans->set->points.count + plans->first;
    skew_form_factors result = {e->out.re + at, e->out.im + at,
                                e->out.error ? e->out.error + at : e->spare.error};
    if (!api_gather_parts(e->request, member, e->parts, &e->part_count, e->problem) ||
        !evaluate(e, member, result))
        return false;
    for (size_t i = 0; i < plans->points.count; i++) {
        double share = share_of(result.error[i], result.re[i], result.im[i]);
        if (member == 0 || share > e->worst[i]) {
            e->worst[i] = share;
            e->worst_member[i] = e->request->batch ? member : SK_NO_INDEX;
        }
    }
    return member > 0 || !plans->set->has_pdf || weigh_tail(e, result);
}

static bool evaluate_block(evaluation *e, size_t first) {
    skew_status status = api_plans_hold(e->plans, first);
    if (status != SKEW_OK)
        return api_compton_refuse(status, e->problem);
    for (size_t member = 0; member < e->request->members; member++)
        if (!evaluate_member(e, member))
            return false;
    for (size_t i = 0; i < e->plans->points.count; i++)
        api_warn_of_error(e->warnings, e->plans->set, first + i, e->worst_member[i], e->worst[i]);
    return true;
}

bool api_compton_evaluate(api_plans *plans, api_compton_values values, sk_arena *arena,
                          sk_warnings *warnings, api_problem *problem) {
    const api_data_set *set = plans->set;
    size_t size = set->block_size;
    double *lists = sk_arena_take(arena, LISTS * size * sizeof *lists);
    evaluation e = {plans,
                    &plans->job->request,
                    values,
                    warnings,
                    problem,
                    .parts = sk_arena_take(arena, set->most_parts * sizeof(skew_part)),
                    .worst_member = sk_arena_take(arena, size * sizeof(size_t))};
    if (!lists || !e.parts || !e.worst_member)
        return api_fail_memory(problem);
    e.spare = (skew_form_factors){lists, lists + size, lists + 2 * size};
    e.worst = lists + 3 * size;
    for (size_t first = 0; first < set->points.count; first += size)
        if (!evaluate_block(&e, first))
            return false;
    if (e.request->source)
        api_source_warn(e.request->source, set->tolerance, warnings);
    return true;
}
