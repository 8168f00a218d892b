#include "engine/skew/structure.h"

#include "engine/calls/moments/moments.h"
#include "engine/interface/evolve.h"

#include <string.h>

/* Under a name that is made for it. */
static skew_status offer(skew_session *session, sk_field_path name, const double *values,
                         size_t count) {
    char *kept = sk_session_take(session, strlen(name.text) + 1, 1);
    return kept ? sk_offer(session, memcpy(kept, name.text, strlen(name.text) + 1), values, count)
                : SKEW_ERROR_MEMORY;
}

static skew_status offer_integrals(const sk_evolve_call *call, skew_component c) {
    skew_session *session = call->session;
    const char *name = skew_component_name(call->gpd->layout, c);
    double *values = call->integrals[c], *errors = call->integral_errors[c];
    size_t count = call->integrands.moment_count;
    if (count > 0) {
        skew_status status = offer(session, sk_field_at("moments.%s", name), values, count);
        return errors && status == SKEW_OK
                   ? offer(session, sk_field_at("moments_error_estimate.%s", name), errors, count)
                   : status;
    }
    count = call->integrands.ioffe_count;
    for (size_t i = 0; errors && i < count; i++)
        errors[i] = hypot(errors[i], errors[count + i]);
    skew_status status = offer(session, sk_field_at("ioffe.%s.re", name), values, count);
    if (status == SKEW_OK)
        status = offer(session, sk_field_at("ioffe.%s.im", name), values + count, count);
    return errors && status == SKEW_OK
               ? offer(session, sk_field_at("ioffe.%s.error_estimate", name), errors, count)
               : status;
}

static skew_status integrate(skew_session *session, const skew_gpd *gpd, double xi, double t,
                             double q2_to, sk_integrands integrands) {
    static const double NO_POINT = 1;
    sk_evolve_call *call = sk_session_take(session, 1, sizeof *call);
    skew_status status = call ? sk_start_evolution(session, gpd, xi, call) : SKEW_ERROR_MEMORY;
    if (status != SKEW_OK || (status = sk_check_t(session, &t, 1)) != SKEW_OK)
        return status;
    call->t = &t;
    call->q2_to = &q2_to;
    call->scales = call->points = 1;
    call->output_x = &NO_POINT;
    call->integrands = integrands;
    if ((status = sk_evolve_prepare(call)) == SKEW_OK)
        status = sk_evolve_run(call, NULL);
    for (size_t i = 0; i < call->component_count && status == SKEW_OK; i++)
        status = offer_integrals(call, call->components[i]);
    return status;
}

skew_status skew_gpd_moments(skew_session *session, const skew_gpd *gpd, double xi, double t,
                             double q2_to, size_t count, const int *n) {
    if (!sk_begin(session))
        return SKEW_ERROR_ARGUMENT;
    if (!n || count == 0)
        return sk_end(session, sk_refuse_absent(session, "n"));
    double *orders = sk_session_take(session, count, sizeof *orders);
    for (size_t i = 0; orders && i < count; i++)
        orders[i] = n[i];
    return sk_end(session,
                  orders ? integrate(session, gpd, xi, t, q2_to,
                                     (sk_integrands){.moments = orders, .moment_count = count})
                         : SKEW_ERROR_MEMORY);
}

skew_status skew_gpd_ioffe(skew_session *session, const skew_gpd *gpd, double xi, double t,
                           double q2_to, size_t count, const double *nu) {
    if (!sk_begin(session))
        return SKEW_ERROR_ARGUMENT;
    return sk_end(session, nu && count > 0
                               ? integrate(session, gpd, xi, t, q2_to,
                                           (sk_integrands){.ioffe_times = nu, .ioffe_count = count})
                               : sk_refuse_absent(session, "nu"));
}

skew_status skew_gpd_density(skew_session *session, const skew_gpd *gpd, double q2_to,
                             int derivative, size_t b_count, const double *b_fm, size_t count,
                             const double *x) {
    if (!sk_begin(session))
        return SKEW_ERROR_ARGUMENT;
    if (!b_fm || b_count == 0)
        return sk_end(session, sk_refuse_absent(session, "b_fm"));
    sk_evolve_call *call = sk_session_take(session, 1, sizeof *call);
    skew_status status = call ? sk_start_evolution(session, gpd, 0, call) : SKEW_ERROR_MEMORY;
    if (status != SKEW_OK)
        return sk_end(session, status);
    call->densities = (sk_impact_parameters){b_fm, derivative != 0};
    call->members = call->t_count = b_count;
    return sk_end(session, sk_evolve_at(call, q2_to, count, x));
}

static skew_status take_moments(sk_moments_call *call, const skew_nucleon *nucleon) {
    skew_session *session = call->session;
    skew_status status = sk_check_t(session, call->t, call->t_count);
    for (size_t i = 0; i < nucleon->nucleon.count && status == SKEW_OK; i++)
        status = sk_hold_gpd(session, nucleon->held[i]);
    if (status != SKEW_OK || (status = sk_moments_prepare(call)) != SKEW_OK ||
        (status = sk_moments_run(call)) != SKEW_OK)
        return status;
    for (sk_nucleon_moment moment = 0; moment < SK_NUCLEON_MOMENTS; moment++) {
        for (size_t i = 0; i <= call->component_count && status == SKEW_OK; i++) {
            int slot = sk_moment_slot(call, moment, i);
            if (slot >= 0)
                status = offer(session,
                               sk_field_at("%s.%s", SK_NUCLEON_MOMENT_NAMES[moment],
                                           sk_moment_slot_name(slot)),
                               sk_moments_at(call, 0, moment, slot), call->t_count);
        }
    }
    return status == SKEW_OK ? sk_offer(session, "alpha_s", call->alpha_s, 1) : status;
}

skew_status skew_nucleon_moments(skew_session *session, const skew_nucleon *nucleon, double q2_to,
                                 size_t count, const double *t) {
    if (!sk_begin(session))
        return SKEW_ERROR_ARGUMENT;
    const char *absent = !nucleon || nucleon->nucleon.count == 0 ? "nucleon"
                         : !t || count == 0                      ? "t"
                                                                 : NULL;
    if (absent)
        return sk_end(session, sk_refuse_absent(session, absent));
    /* In the arena, whose cleanups may point into it. */
    sk_moments_call *call = sk_session_take(session, 1, sizeof *call);
    if (call)
        *call = (sk_moments_call){session, &nucleon->nucleon, 1, t, &q2_to, count, .scales = 1};
    return sk_end(session, call ? take_moments(call, nucleon) : SKEW_ERROR_MEMORY);
}
