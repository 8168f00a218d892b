#include "engine/calls/form_factors/values.h"

#include "engine/calls/form_factors/plans.h"
#include "engine/calls/form_factors/warnings.h"
#include "engine/form_factors/evaluate.h"

#include <stdio.h>
#include <string.h>

/* Of a batch's first member, the form factors of so many parts are kept. A later member that has
 * the same part, as most steps of a gradient do, only weighs it again. */
enum { MOST_KEPT = 32 };
enum { LISTS_PER_SUM = 3 };

typedef struct {
    sk_form_factor_call *call;
    sk_evaluation e;
    size_t block;       /* its first point */
    size_t extremes[2]; /* of t, in the range at hand */
    sk_summand *summands;
    sk_part first_parts[MOST_KEPT];
    size_t kept_count;
    /* For the points of a block. */
    double *kept;
    skew_form_factors spare;
    double *worst, *tail; /* relative */
    size_t *worst_member;
} evaluator;

static size_t kept_room(const sk_form_factor_call *call) {
    return call->members == 1 ? 0 : call->most_parts < MOST_KEPT ? call->most_parts : MOST_KEPT;
}

/* The end of the points from `first` on at which the GPD is the same. */
static size_t range_end(const sk_form_factor_call *call, const skew_gpd *gpd, size_t first,
                        size_t end) {
    if (call->reaction.evolve || (!gpd->source && !call->has_pion_pole))
        return end;
    size_t next = first + 1;
    while (next < end && sk_input_scale(call, next) == sk_input_scale(call, first))
        next++;
    return next;
}

void sk_form_factor_values_demand(sk_form_factor_call *call) {
    double blocks = ceil((double)call->points.count / (double)call->block_size),
           members = (double)call->members;
    call->demand.seconds += (members + call->has_pdf) * call->effort * call->product_seconds;
    call->demand.bytes +=
        sizeof(sk_summand) * (double)call->most_parts +
        sizeof(double) * (double)(call->block_size * (LISTS_PER_SUM * (kept_room(call) + 2)));
    for (const sk_input *input = call->inputs; input < call->inputs + call->gpd_count; input++) {
        double loads = blocks - 1;
        for (size_t first = 0; first < call->points.count; loads++)
            first = range_end(call, input->gpd, first, call->points.count);
        sk_demand loading = sk_input_demand(input, sk_input_scale(call, 0));
        /* A PDF is projected onto the mesh in beta, with a rule between each two of its knots. */
        double functions = (double)input->most_parts *
                           (input->reader.findings ? 1e4 * (members + 1) : 50 * members);
        call->demand.seconds +=
            loads * (loading.seconds + sk_work_seconds(SK_WORK_FUNCTION, functions));
        call->demand.bytes += loading.bytes;
    }
}

static skew_form_factors sum_at(double *lists, size_t size) {
    return (skew_form_factors){lists, lists + size, lists + 2 * size};
}

static skew_form_factors cleared(const evaluator *v, skew_form_factors sum) {
    size_t bytes = (v->e.end - v->e.first) * sizeof(double);
    memset(sum.re + v->e.first, 0, bytes);
    memset(sum.im + v->e.first, 0, bytes);
    memset(sum.error + v->e.first, 0, bytes);
    return sum;
}

static skew_form_factors kept_sum(const evaluator *v, size_t part) {
    return sum_at(v->kept + part * LISTS_PER_SUM * v->call->block_size, v->call->block_size);
}

/* Models were checked as the call was prepared. */
static skew_status check_source(const evaluator *v, const sk_input *input, size_t member) {
    const sk_form_factor_call *call = v->call;
    for (size_t i = 0; i < 2 * input->source_count; i++) {
        size_t point = v->block + v->extremes[1 - i % 2], number = sk_point_number(call, point);
        skew_status status =
            sk_part_check(&input->parts[i / 2].part, input->gpd->layout, input->gpd->spin,
                          fabs(call->points.xi[point]), call->t[point]);
        if (status == SKEW_ERROR_T)
            return sk_refuse(
                &call->session->refusal, status, NULL, sk_field_at("/points/t/%zu", number).text,
                "At point %zu, with t = %g: a + regge_slope t is below -200. Take a t nearer to 0.",
                number, call->t[point]);
        if (status != SKEW_OK)
            return sk_input_refuse(input, member, i / 2, status, call->t[point], "/points/t");
    }
    return SKEW_OK;
}

static skew_status keep_parts(evaluator *v, const sk_input *input) {
    v->kept_count = input->count < kept_room(v->call) ? input->count : kept_room(v->call);
    for (size_t p = 0; p < v->kept_count; p++) {
        v->first_parts[p] = input->parts[p];
        v->summands[p] = (sk_summand){sk_part_of(input->parts[p].part), cleared(v, kept_sum(v, p))};
        v->summands[p].part.part.t_slope = 0;
    }
    return sk_evaluate(&v->e, v->summands, v->kept_count);
}

static skew_status add_parts(const evaluator *v, const sk_input *input, skew_form_factors sum) {
    size_t changed = 0;
    for (size_t p = 0; p < input->count; p++) {
        sk_summand summand = {input->parts[p], sum};
        if (p < v->kept_count && sk_parts_alike(&v->first_parts[p], &input->parts[p]))
            sk_add_weighted(&v->e, &summand, kept_sum(v, p));
        else
            v->summands[changed++] = summand;
    }
    return sk_evaluate(&v->e, v->summands, changed);
}

static double share_of(double part, double re, double im) {
    return part == 0 ? 0 : part / sqrt(re * re + im * im);
}

/* What a PDF set's extrapolation adds to the result. */
static skew_status weigh_tail(const evaluator *v, sk_input *input, skew_form_factors whole) {
    for (size_t p = 0; p < input->source_count; p++)
        input->parts[p].part.pdf.cut = true;
    skew_status status = add_parts(v, input, cleared(v, v->spare));
    for (size_t i = v->e.first; i < v->e.end; i++)
        v->tail[i] = fmax(
            v->tail[i], share_of(hypot(whole.re[i] - v->spare.re[i], whole.im[i] - v->spare.im[i]),
                                 whole.re[i], whole.im[i]));
    return status;
}

static skew_status judge(const evaluator *v, const sk_input *input, size_t member,
                         skew_form_factors sum) {
    const sk_form_factor_call *call = v->call;
    for (size_t i = v->e.first; i < v->e.end; i++) {
        if (!isfinite(sum.re[i] + sum.im[i] + sum.error[i])) {
            char entry[64] = "";
            if (call->batch)
                snprintf(entry, sizeof entry, " and entry %zu of the batch", member);
            sk_refuse(&call->session->refusal, SKEW_ERROR_NOT_FINITE, NULL,
                      input->gpd->source ? "/source" : "/gpd", "At point %zu%s, with t = %g: %s.",
                      sk_point_number(call, v->block + i), entry, call->t[v->block + i],
                      skew_status_message(SKEW_ERROR_NOT_FINITE));
            return sk_gpd_claim_refusal(input->gpd, &call->session->refusal);
        }
        double share = call->caller_judges || sum.error[i] == 0
                           ? 0
                           : sum.error[i] / hypot(sum.re[i], sum.im[i]);
        if (share > v->worst[i]) {
            v->worst[i] = share;
            v->worst_member[i] = call->batch ? member : SK_NO_INDEX;
        }
    }
    return SKEW_OK;
}

static skew_status evaluate_member(evaluator *v, sk_input *input, size_t member,
                                   skew_form_factors out) {
    sk_form_factor_call *call = v->call;
    size_t at = member * call->points.count + v->block;
    skew_form_factors sum =
        cleared(v, (skew_form_factors){out.re + at, out.im + at,
                                       out.error ? out.error + at : v->spare.error});
    skew_status status = sk_session_poll(call->session);
    if (status != SKEW_OK ||
        (status = sk_input_load(input, member, sk_input_scale(call, v->block + v->e.first))) !=
            SKEW_OK ||
        (status = check_source(v, input, member)) != SKEW_OK)
        return status;
    if ((member == 0 && (status = keep_parts(v, input)) != SKEW_OK) ||
        (status = add_parts(v, input, sum)) != SKEW_OK)
        return sk_plans_refuse(call, status);
    if ((status = judge(v, input, member, sum)) != SKEW_OK || member > 0 ||
        !input->reader.findings || call->reaction.share != SK_WHOLE)
        return status;
    return sk_plans_refuse(call, weigh_tail(v, input, sum));
}

static skew_status evaluate_block(evaluator *v, const sk_plans *plans,
                                  const skew_form_factors *results) {
    sk_form_factor_call *call = v->call;
    size_t count = plans->points.count;
    v->e.plans = plans->plans;
    v->e.plan_count = plans->count;
    v->e.t = call->t + v->block;
    v->e.neutron = call->neutron ? call->neutron + v->block : NULL;
    memset(v->worst, 0, count * sizeof *v->worst);
    memset(v->tail, 0, count * sizeof *v->tail);
    skew_status status = SKEW_OK;
    for (size_t g = 0; g < call->gpd_count; g++) {
        for (v->e.first = 0; v->e.first < count && status == SKEW_OK; v->e.first = v->e.end) {
            v->e.end =
                range_end(call, call->gpds[g], v->block + v->e.first, v->block + count) - v->block;
            sk_extremes_of_t(v->e.t, v->e.first, v->e.end, v->extremes);
            for (size_t member = 0; member < call->members && status == SKEW_OK; member++)
                status = evaluate_member(v, &call->inputs[g], member, results[g]);
        }
    }
    for (size_t i = 0; i < count && status == SKEW_OK; i++) {
        sk_warn_of_tail(call, v->block + i, v->tail[i]);
        if (v->worst[i] > 0)
            sk_warn_of_error(call, v->block + i, v->worst_member[i], v->worst[i]);
    }
    return status;
}

static bool allocate(evaluator *v) {
    skew_session *session = v->call->session;
    size_t size = v->call->block_size;
    double *lists = sk_session_take(session, (LISTS_PER_SUM * (kept_room(v->call) + 1) + 2) * size,
                                    sizeof *lists);
    v->summands = sk_session_take(session, v->call->most_parts, sizeof *v->summands);
    v->worst_member = sk_session_take(session, size, sizeof *v->worst_member);
    if (!lists)
        return false;
    v->worst = lists;
    v->tail = lists + size;
    v->spare = sum_at(lists + 2 * size, size);
    v->kept = lists + (2 + LISTS_PER_SUM) * size;
    return v->summands && v->worst_member;
}

skew_status sk_form_factor_values(sk_form_factor_call *call, const skew_form_factors *results) {
    evaluator v = {call, .e.interpolates_b = true};
    sk_plans plans = {.call = call};
    if (!allocate(&v))
        return SKEW_ERROR_MEMORY;
    skew_status status = sk_plans_refuse(call, sk_evaluation_start(&v.e, &call->reaction));
    for (; v.block < call->points.count && status == SKEW_OK; v.block += call->block_size)
        if ((status = sk_plans_refuse(call, sk_plans_hold(&plans, v.block))) == SKEW_OK)
            status = evaluate_block(&v, &plans, results);
    sk_plans_close(&plans);
    return status;
}
