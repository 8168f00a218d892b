#include "engine/calls/form_factors/form_factors.h"
#include "engine/interface/evolve.h"

#include <string.h>

static skew_status check_points(const sk_form_factor_call *call, const skew_form_factors *results) {
    skew_session *session = call->session;
    const skew_points *points = &call->points;
    const char *absent = !points->xi || points->count == 0 ? "xi"
                         : !points->q2                     ? "q2"
                         : !call->t                        ? "t"
                         : !results->re                    ? "re"
                         : !results->im                    ? "im"
                                                           : NULL;
    if (absent)
        return sk_refuse_absent(session, absent);
    if (sk_gpd_has_values(call->gpds[0]))
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, "gpd",
                         "Values hold at one xi, but the points have their own. Give parts, or "
                         "evolve the GPD and read \"cff.re\".");
    if (sk_process_find(sk_whole(&session->settings, SK_SET_PROCESS))->second_photon !=
        (points->q2_out != NULL))
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, "q2_out",
                         "The process \"ddvcs\" needs it, and no other takes it.");
    return sk_check_t(session, call->t, points->count);
}

static skew_status choose_target(sk_form_factor_call *call, const char *target) {
    static const char *const TARGETS[] = {"proton", "neutron", NULL};
    int neutron = 0;
    skew_status status = sk_choose(call->session, "target", target, TARGETS, &neutron);
    if (!neutron)
        return status;
    bool *all = sk_session_take(call->session, call->points.count, sizeof *all);
    for (size_t point = 0; all && point < call->points.count; point++)
        all[point] = true;
    return (call->neutron = all) ? SKEW_OK : SKEW_ERROR_MEMORY;
}

static skew_status compute(sk_form_factor_call *call, const char *target,
                           skew_form_factors results) {
    skew_session *session = call->session;
    skew_status status = sk_hold_gpd(session, call->gpds[0]);
    if (status != SKEW_OK || (status = check_points(call, &results)) != SKEW_OK ||
        (status = choose_target(call, target)) != SKEW_OK ||
        (status = sk_form_factors_prepare(call)) != SKEW_OK)
        return status;
    if (!(results.error = sk_session_take(session, call->points.count, sizeof(double))))
        return SKEW_ERROR_MEMORY;
    status = sk_form_factors_run(call, &results);
    return status == SKEW_OK
               ? sk_offer(session, "error_estimate", results.error, call->points.count)
               : status;
}

skew_status skew_gpd_form_factors(skew_session *session, const skew_gpd *gpd, const char *target,
                                  size_t count, const double *xi, const double *q2, const double *t,
                                  const double *q2_out, double *re, double *im) {
    sk_form_factor_call call = {session, &gpd, 1, .members = 1, .points = {count, xi, q2, q2_out},
                                t};
    skew_status status =
        sk_begin(session)
            ? sk_end(session, compute(&call, target, (skew_form_factors){re, im, NULL}))
            : SKEW_ERROR_ARGUMENT;
    for (size_t point = 0; point < count && status != SKEW_OK && re && im; point++)
        re[point] = im[point] = NAN;
    return status;
}
