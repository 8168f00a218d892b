#include "engine/calls/form_factors/form_factors.h"

#include "engine/calls/form_factors/heavy_quarks.h"
#include "engine/calls/form_factors/plans.h"
#include "engine/calls/form_factors/survey.h"
#include "engine/calls/form_factors/values.h"
#include "engine/calls/form_factors/warnings.h"
#include "engine/form_factors/rows.h"

static sk_reaction reaction_of(const sk_form_factor_call *call) {
    const sk_settings *settings = &call->session->settings;
    const skew_gpd *gpd = call->gpds[0];
    bool own_ratio = sk_is_given(settings, SK_SET_RENORMALIZATION_RATIO);
    return (sk_reaction){
        call->process ? call->process : sk_process_find(sk_whole(settings, SK_SET_PROCESS)),
        gpd->layout,
        gpd->spin,
        (skew_order)sk_whole(settings, SK_SET_ORDER),
        sk_whole(settings, SK_SET_DIGITS),
        sk_number(settings, SK_SET_SCALE_RATIO),
        sk_number(settings, own_ratio ? SK_SET_RENORMALIZATION_RATIO : SK_SET_SCALE_RATIO),
        sk_whole(settings, SK_SET_EVOLVE),
        sk_settings_evolution(settings, gpd->q2),
        .threads = sk_session_threads(call->session)};
}

static skew_status check_points(sk_form_factor_call *call) {
    sk_refusal *refusal = &call->session->refusal;
    size_t point = SK_NO_INDEX;
    skew_status status = sk_points_check(&call->reaction, &call->points, &point);
    if (status == SKEW_OK || status == SKEW_ERROR_NO_FORM_FACTOR || status == SKEW_ERROR_ARGUMENT)
        return sk_refuse_status(refusal, status,
                                status == SKEW_ERROR_ARGUMENT ? "/points" : "/spin");
    if (point == SK_NO_INDEX)
        return sk_refuse_number(refusal, status, "/q2_from", call->gpds[0]->q2);
    size_t number = sk_point_number(call, point);
    double xi = call->points.xi[point];
    if (status == SKEW_ERROR_XI || !(xi != 0 && fabs(xi) < 1))
        return sk_refuse(refusal, status, NULL, sk_field_at("/points/xi/%zu", number).text,
                         "Point %zu has xi = %.12g. Expected |xi| from 1e-14 to 1 - 1e-9.", number,
                         xi);
    double scale = sk_point_scale(&call->reaction, &call->points, point);
    return sk_refuse(refusal, status, NULL, sk_field_at("/points/q2/%zu", number).text,
                     "Point %zu has the scale mu^2 = %g. %s.", number,
                     fmin(scale, sk_renormalization_scale(&call->reaction, scale)),
                     skew_status_message(status));
}

static skew_status check_meson(sk_form_factor_call *call) {
    skew_session *session = call->session;
    sk_reaction *reaction = &call->reaction;
    if (call->meson)
        reaction->meson = *call->meson;
    else if (sk_settings_meson(&session->settings, &reaction->meson, &session->refusal) != SKEW_OK)
        return session->refusal.status;
    const sk_meson_properties *meson = sk_meson_find(reaction->meson.meson);
    const char *name = SK_MESON_NAMES[reaction->meson.meson];
    double tau;
    skew_status status = reaction->meson.q2 > 0
                             ? sk_tau_at(&reaction->evolution.coupling, reaction->meson.q2, &tau)
                             : SKEW_OK;
    if (status == SKEW_ERROR_LANDAU_POLE)
        return sk_refuse_number(&session->refusal, status, "/meson/q2", reaction->meson.q2);
    if (reaction->layout != SKEW_FLAVORS)
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, "bad_layout",
                         call->rows ? "/layout" : "/gpd",
                         "A meson weighs each flavor in its own way, so it needs the flavors "
                         "layout: \"u\", \"d\", \"s\" and \"gluon\".");
    if (reaction->spin != meson->spin)
        return sk_refuse(&session->refusal, SKEW_ERROR_SPIN, NULL, "/spin",
                         "%s takes the %s GPDs %s, but this one is %s. Choose one of those.", name,
                         SK_SPIN_NAMES[meson->spin],
                         meson->spin == SKEW_POLARIZED ? "H_tilde and E_tilde" : "H and E",
                         SK_SPIN_NAMES[reaction->spin]);
    for (size_t point = 0; point < call->points.count && call->neutron && meson->charged; point++)
        if (call->neutron[point])
            return sk_refuse(&session->refusal, SKEW_ERROR_POINT, NULL,
                             sk_field_at("/points/target/%zu", sk_point_number(call, point)).text,
                             "Point %zu has a neutron, on which %s cannot be produced with a "
                             "nucleon left. Take a proton, or a neutral meson.",
                             sk_point_number(call, point), name);
    return SKEW_OK;
}

static skew_status check(sk_form_factor_call *call) {
    skew_session *session = call->session;
    const sk_reaction *reaction = &call->reaction;
    skew_status status =
        sk_settings_check(&session->settings, SK_FORM_FACTOR_CALL, &session->refusal);
    if (status != SKEW_OK)
        return status;
    if (call->neutron && reaction->layout != SKEW_FLAVORS)
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, "bad_layout", "/points/target",
                         "A neutron has the proton's u for d, and so needs the flavors layout. "
                         "Give \"u\" and \"d\", or leave \"target\" out.");
    if (!reaction->process->takes_meson && !call->process &&
        sk_is_given(&session->settings, SK_SET_MESON))
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, "bad_value", "/meson",
                         "A meson goes with \"process\": \"meson\". Set that, or leave it out.");
    if (reaction->process->takes_meson && (status = check_meson(call)) != SKEW_OK)
        return status;
    return check_points(call);
}

skew_status sk_form_factors_prepare(sk_form_factor_call *call) {
    call->reaction = reaction_of(call);
    call->tolerance = pow(10, 1 - call->reaction.digits);
    skew_status status = check(call);
    if (status != SKEW_OK)
        return status;
    call->scales = sk_points_scale_range(&call->reaction, &call->points);
    if (call->rows)
        call->nodes = sk_row_nodes(&call->reaction, &call->points);
    else if ((status = sk_survey_inputs(call)) != SKEW_OK)
        return status;
    call->most_warnings = sk_most_form_factor_warnings(call);
    if ((status = sk_plans_prepare(call)) != SKEW_OK || call->rows)
        return status;
    sk_form_factor_values_demand(call);
    return sk_heavy_quarks_prepare(call);
}

static void start(sk_form_factor_call *call) {
    sk_warnings *warnings = &call->session->warnings;
    size_t each = call->points.count + SK_WARNINGS_PER_CODE;
    warnings->most_per_code += each;
    call->reaction.threads = sk_session_threads(call->session);
}

skew_status sk_form_factors_run(sk_form_factor_call *call, const skew_form_factors *results) {
    start(call);
    skew_status status = sk_form_factor_values(call, results);
    if (status != SKEW_OK)
        return status;
    sk_warn_of_points(call);
    return sk_warn_of_heavy_quarks(call, results);
}

skew_status sk_form_factor_rows_run(sk_form_factor_call *call, const skew_compton_rows *rows) {
    start(call);
    sk_plans plans = {.call = call};
    const sk_form_factor_kernels *kernels;
    skew_status status = sk_plans_kernels(&plans, &kernels);
    if (status == SKEW_OK)
        status = sk_rows_fill(&call->reaction, &call->points, call->neutron, kernels,
                              &call->session->workspace, rows);
    sk_plans_close(&plans);
    if (status != SKEW_OK)
        return sk_plans_refuse(call, status);
    for (size_t point = 0; point < call->points.count; point++)
        sk_warn_of_error(call, point, SK_NO_INDEX, rows->error[point]);
    sk_warn_of_points(call);
    return SKEW_OK;
}
