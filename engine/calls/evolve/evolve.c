#include "engine/calls/evolve/evolve.h"

#include "engine/calls/evolve/assumed_grid.h"
#include "engine/calls/evolve/densities.h"
#include "engine/calls/evolve/gegenbauer_check.h"
#include "engine/calls/evolve/heavy_quarks.h"
#include "engine/calls/evolve/inner_grid.h"
#include "engine/calls/evolve/integrals.h"
#include "engine/calls/evolve/sampling.h"
#include "engine/calls/evolve/worst_findings.h"
#include "engine/form_factors/evaluate.h"
#include "engine/inputs/model_check.h"

static skew_status estimate(const sk_evolve_call *call, bool finer, const double *q2_to,
                            size_t scales, skew_cost *cost) {
    skew_plan_options options = sk_evolver_options(call, finer);
    return skew_cost_estimate_with(call->grid, &options, &call->evolution, q2_to, scales, cost);
}

static skew_status refuse_scale(const sk_evolve_call *call, skew_status status) {
    sk_refusal *refusal = &call->session->refusal;
    skew_cost unused;
    if (estimate(call, false, &call->gpd->q2, 1, &unused) != SKEW_OK)
        return sk_refuse_number(refusal, status, "/q2_from", call->gpd->q2);
    size_t s = 0;
    while (s + 1 < call->scales && estimate(call, false, &call->q2_to[s], 1, &unused) == SKEW_OK)
        s++;
    return sk_refuse_number(refusal, status, sk_field_at("/q2_to/%zu", s).text, call->q2_to[s]);
}

static skew_status find_costs(sk_evolve_call *call) {
    skew_status status = SKEW_OK;
    for (int finer = 0; finer <= sk_estimates_error(call) && status == SKEW_OK; finer++)
        status = estimate(call, finer, call->q2_to, call->scales, &call->costs[finer]);
    if (status == SKEW_ERROR_METHOD)
        return sk_refuse(&call->session->refusal, status, NULL, "/method",
                         "%s: set \"grid\": {\"kind\": \"log\", \"n\": 20}, or use \"spectral\".",
                         skew_status_message(status));
    return status == SKEW_OK ? status : refuse_scale(call, status);
}

static skew_status start(sk_evolve_call *call) {
    skew_session *session = call->session;
    call->evolution = sk_settings_evolution(&session->settings, call->gpd->q2);
    call->q2_low = call->q2_high = call->gpd->q2;
    for (size_t s = 0; s < call->scales; s++) {
        call->q2_low = fmin(call->q2_low, call->q2_to[s]);
        call->q2_high = fmax(call->q2_high, call->q2_to[s]);
    }
    skew_status status = sk_settings_check(&session->settings, SK_EVOLVE_CALL, &session->refusal);
    return status == SKEW_OK ? sk_integrands_check(call) : status;
}

static skew_status finish(sk_evolve_call *call) {
    bool given[SKEW_COMPONENTS];
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        given[c] = call->sampled[c] || call->gpd->components[c].values;
    call->component_count = sk_list_components(call->gpd->layout, given, &call->evolution,
                                               call->q2_high, call->components);
    return find_costs(call);
}

skew_status sk_evolve_prepare_bare(sk_evolve_call *call) {
    skew_status status = start(call);
    return status == SKEW_OK ? finish(call) : status;
}

static skew_status open_input(sk_evolve_call *call) {
    sk_input_context context = sk_session_context(call->session);
    sk_model_use use = {skew_grid_xi(call->grid),
                        call->gpd->q2,
                        call->t,
                        .members_per_t = call->t ? sk_members_per_t(call) : 0,
                        .densities = call->densities.b,
                        .derivative = call->densities.derivative};
    sk_extremes_of_t(call->t, 0, call->t_count, use.extremes);
    skew_status status = sk_densities_check(call, &use.least_b);
    if (status == SKEW_OK)
        status = sk_input_open(&call->input, call->gpd, call->members, &call->evolution, &context);
    for (size_t member = 0; member < call->input.distinct && status == SKEW_OK; member++) {
        status = sk_input_outline(&call->input, member, call->gpd->q2);
        for (size_t p = 0; p < call->input.count; p++) {
            const sk_part *part = &call->input.parts[p];
            const char *fault = use.densities && p < call->input.source_count
                                    ? sk_density_fault(part, use.least_b, use.derivative)
                                    : NULL;
            if (fault)
                return sk_refuse(context.refusal, SKEW_ERROR_MODEL, NULL, "/source",
                                 "At this scale the source's \"%s\" %s.",
                                 skew_component_name(SKEW_FLAVORS, part->part.component), fault);
            call->sampled[part->part.component] = true;
        }
    }
    return status == SKEW_OK ? sk_check_models(call->gpd, &use, context.refusal) : status;
}

skew_status sk_evolve_prepare(sk_evolve_call *call) {
    skew_status status = start(call);
    if (status != SKEW_OK || (status = open_input(call)) != SKEW_OK ||
        (status = sk_use_inner_grid(call)) != SKEW_OK || (status = finish(call)) != SKEW_OK ||
        (status = sk_sampling_demand(call)) != SKEW_OK)
        return status;
    double gpds = (double)call->scales * (double)call->members;
    call->demand.bytes +=
        sk_worst_findings_bytes(call->members) + gpds * (sizeof(skew_summary) + sizeof(bool));
    sk_evolver_demand(call, false, call->members, 1);
    sk_integrals_demand(call, false, call->members, 1);
    sk_gegenbauer_check_demand(call);
    if (sk_estimates_error(call)) {
        double numbers = (double)call->component_count * ((double)call->points + 1) + 1;
        sk_evolver_demand(call, true, call->members, 1);
        sk_integrals_demand(call, true, call->members, 1);
        call->demand.bytes += gpds * (sizeof(double) * numbers + sizeof(skew_summary));
    }
    return SKEW_OK;
}

skew_result *sk_evolve_results(sk_evolve_call *call, size_t members, double *values) {
    skew_session *session = call->session;
    size_t size = members * call->points;
    skew_result *results = sk_session_take(session, call->scales, sizeof *results);
    skew_summary *summaries = sk_session_take(session, call->scales * members, sizeof *summaries);
    values = values ? values
                    : sk_session_take(session, call->scales * call->component_count * size,
                                      sizeof *values);
    if (!results || !summaries || !values)
        return NULL;
    for (size_t s = 0; s < call->scales; s++) {
        results[s] = (skew_result){.summaries = summaries + s * members};
        for (size_t i = 0; i < call->component_count; i++, values += size)
            results[s].values[call->components[i]] = values;
    }
    return results;
}

/* Adds the distance between two resolutions to the errors of the tails. */
static void estimate_integral_errors(const sk_evolve_call *call, const sk_integrals *finer) {
    size_t count = call->scales * call->members * sk_integrand_count(&call->integrands);
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t i = 0; call->integral_errors[c] && i < count; i++)
            call->integral_errors[c][i] += fabs(finer->values[c][i] - call->integrals[c][i]);
}

static skew_status estimate_errors(sk_evolve_call *call) {
    size_t count = call->scales * (call->component_count + 1) * call->members;
    double *error = call->errors = sk_session_take(call->session, count, sizeof *error);
    skew_result *finer = error ? sk_evolve_results(call, call->members, NULL) : NULL;
    if (!finer)
        return SKEW_ERROR_MEMORY;
    sk_evolver evolver;
    skew_status status = sk_evolver_open(&evolver, call, true);
    sk_integrals integrals = {0};
    if (status == SKEW_OK &&
        (status = sk_integrals_open(&integrals, &evolver, call->members)) == SKEW_OK)
        status =
            sk_evolver_run(&evolver, &call->values, finer, NULL,
                           integrals.rows ? &(sk_observer){sk_integrals_see, &integrals} : NULL);
    sk_evolver_close(&evolver);
    if (status == SKEW_OK)
        estimate_integral_errors(call, &integrals);
    for (size_t s = 0; s < call->scales && status == SKEW_OK; s++) {
        for (size_t i = 0; i < call->component_count; i++) {
            skew_component c = call->components[i];
            for (size_t at = 0; at < call->members * call->points; at += call->points)
                *error++ =
                    skew_error_measure(skew_grid_xi(call->grid), c, sk_output_x(call), call->points,
                                       finer[s].values[c] + at, call->results[s].values[c] + at);
        }
        const skew_summary *ours = call->results[s].summaries, *theirs = finer[s].summaries;
        for (size_t m = 0; m < call->members; m++)
            *error++ = hypot(ours[m].cff_re - theirs[m].cff_re, ours[m].cff_im - theirs[m].cff_im);
    }
    return status;
}

/* What looks at the evolved members on the mesh. */
typedef struct {
    sk_integrals integrals;
    sk_heavy_quark_check heavy_quarks; /* with no call unless they matter */
} observers;

static void see(void *context, const sk_evolved_member *seen) {
    observers *all = context;
    if (all->integrals.rows)
        sk_integrals_see(&all->integrals, seen);
    if (all->heavy_quarks.call)
        sk_heavy_quarks_see(&all->heavy_quarks, seen);
}

static skew_status evolve_and_judge(sk_evolve_call *call, sk_evolver *evolver) {
    if (sk_evolve_has_form_factor(call) &&
        !(call->rough = sk_session_take(call->session, call->scales * call->members, sizeof(bool))))
        return SKEW_ERROR_MEMORY;
    sk_worst_findings worst = {.call = call};
    skew_diagnosis diagnosis = {sk_worst_findings_report, &worst, call->points_asked, call->rough};
    observers all = {.heavy_quarks.call = sk_heavy_quarks_matter(call) ? call : NULL};
    skew_status status = sk_integrals_open(&all.integrals, evolver, call->members);
    if (status == SKEW_OK)
        status = sk_evolver_run(
            evolver, &call->values, call->results, &diagnosis,
            all.integrals.rows || all.heavy_quarks.call ? &(sk_observer){see, &all} : NULL);
    if (status != SKEW_OK || worst.failed)
        return status != SKEW_OK ? status : SKEW_ERROR_MEMORY;
    sk_check_assumed_grid(call);
    sk_worst_findings_warn(&worst);
    sk_heavy_quarks_warn(&all.heavy_quarks);
    sk_integrals_warn(&all.integrals, call);
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        call->integrals[c] = all.integrals.values[c];
        call->integral_errors[c] = all.integrals.tail_errors[c];
    }
    return call->densities.b ? SKEW_OK : sk_check_gegenbauer_terms(call, evolver);
}

skew_status sk_evolve_run(sk_evolve_call *call, double *values) {
    skew_session *session = call->session;
    skew_status status = sk_sample_input(call);
    if (status != SKEW_OK)
        return status;
    if (!(call->results = sk_evolve_results(call, call->members, values)))
        return SKEW_ERROR_MEMORY;
    sk_evolver evolver;
    if ((status = sk_evolver_open(&evolver, call, false)) == SKEW_OK)
        status = evolve_and_judge(call, &evolver);
    sk_evolver_close(&evolver);
    if (status == SKEW_OK && sk_estimates_error(call))
        status = estimate_errors(call);
    for (size_t s = 0; s < call->scales && status == SKEW_OK; s++)
        sk_warn_bits(&session->warnings, call->results[s].warnings);
    return sk_refuse_status(&session->refusal, status,
                            status == SKEW_ERROR_NOT_FINITE ? "/gpd" : "/q2_to");
}
