#include "engine/interface/evolve.h"

static void destroy_grid(void *grid) {
    skew_grid_destroy(grid);
}

skew_status sk_start_evolution(skew_session *session, const skew_gpd *gpd, double xi,
                               sk_evolve_call *call) {
    skew_grid *grid = NULL;
    skew_status status = sk_hold_gpd(session, gpd);
    if (status != SKEW_OK)
        return status;
    const skew_grid *table = ((const sk_owned_gpd *)gpd)->table;
    *call = (sk_evolve_call){session, gpd, .members = 1, .grid = table, .grid_kind = SK_GRID_OWN};
    if (table)
        return fabs(xi) == skew_grid_xi(table)
                   ? SKEW_OK
                   : sk_refuse(&session->refusal, SKEW_ERROR_XI, NULL, "xi",
                               "This GPD's values are at xi = %g, and hold at no other.",
                               skew_grid_xi(table));
    status = skew_grid_create_graded(fabs(xi), gpd->layout,
                                     sk_whole(&session->settings, SK_SET_DIGITS), 0, &grid);
    if (status == SKEW_OK && !sk_arena_defer(&session->arena, destroy_grid, grid))
        status = SKEW_ERROR_MEMORY;
    *call = (sk_evolve_call){session, gpd, .members = 1, .grid = grid, .grid_kind = SK_GRID_GRADED};
    return sk_refuse_status(&session->refusal, status, "xi");
}

skew_status sk_check_t(skew_session *session, const double *t, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!(t[i] <= 0 && isfinite(t[i])))
            return sk_refuse(&session->refusal, SKEW_ERROR_T, NULL, sk_field_at("t/%zu", i).text,
                             "Expected t <= 0, but got %g. If that is |t| or -t, change its sign.",
                             t[i]);
    return SKEW_OK;
}

static skew_status offer_results(const sk_evolve_call *call) {
    skew_session *session = call->session;
    const skew_result *result = call->results;
    skew_status status = sk_offer(session, "alpha_s", &result->alpha_s, 1);
    for (size_t i = 0; i < call->component_count && status == SKEW_OK; i++)
        status = sk_offer(session, skew_component_name(call->gpd->layout, call->components[i]),
                          result->values[call->components[i]], call->members * call->points);
    if (status != SKEW_OK || !sk_evolve_has_form_factor(call))
        return status;
    status = sk_offer(session, "cff.re", &result->summaries->cff_re, 1);
    return status == SKEW_OK ? sk_offer(session, "cff.im", &result->summaries->cff_im, 1) : status;
}

skew_status sk_evolve_at(sk_evolve_call *call, double q2_to, size_t count, const double *x) {
    skew_session *session = call->session;
    call->q2_to = &q2_to;
    call->scales = 1;
    call->output_x = x;
    call->points = count;
    call->points_asked = true;
    if (!call->output_x || call->points == 0)
        return sk_refuse_absent(session, "x");
    skew_status status = sk_check_t(session, call->t, call->t ? 1 : 0);
    for (size_t i = 0; i < call->points && status == SKEW_OK; i++)
        if ((status = skew_grid_check_output(call->grid, call->output_x[i])) != SKEW_OK)
            sk_refuse_number(&session->refusal, status, sk_field_at("x/%zu", i).text,
                             call->output_x[i]);
    if (status != SKEW_OK || (status = sk_evolve_prepare(call)) != SKEW_OK ||
        (status = sk_evolve_run(call, NULL)) != SKEW_OK)
        return status;
    return offer_results(call);
}

skew_status skew_gpd_evolve(skew_session *session, const skew_gpd *gpd, double xi, double t,
                            double q2_to, size_t count, const double *x) {
    if (!sk_begin(session))
        return SKEW_ERROR_ARGUMENT;
    /* In the arena, whose cleanups may point into it. */
    sk_evolve_call *call = sk_session_take(session, 1, sizeof *call);
    skew_status status = call ? sk_start_evolution(session, gpd, xi, call) : SKEW_ERROR_MEMORY;
    if (status != SKEW_OK)
        return sk_end(session, status);
    call->t = &t;
    return sk_end(session, sk_evolve_at(call, q2_to, count, x));
}
