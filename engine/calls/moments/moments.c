#include "engine/calls/moments/moments.h"

#include "engine/calls/evolve/call.h"
#include "engine/calls/moments/initial.h"
#include "engine/numeric/vector.h"
#include "engine/qcd/heavy_quarks.h"
#include "engine/qcd/lowest_moments.h"

const char *const SK_NUCLEON_MOMENT_NAMES[] = {"A", "B", "D", "J", "F1", "F2", "G_A", NULL};

static skew_status check_scales(sk_moments_call *call) {
    sk_refusal *refusal = &call->session->refusal;
    double alpha_s, q2 = call->evolution.q2_from;
    skew_status status = skew_coupling_at(&call->evolution.coupling, q2, &alpha_s);
    if (status != SKEW_OK)
        return sk_refuse_number(refusal, status, "/q2_from", q2);
    call->q2_low = call->q2_high = q2;
    for (size_t s = 0; s < call->scales; s++) {
        q2 = call->q2_to[s];
        if ((status = skew_coupling_at(&call->evolution.coupling, q2, &alpha_s)) != SKEW_OK)
            return sk_refuse_number(refusal, status, sk_field_at("/q2_to/%zu", s).text, q2);
        call->q2_low = fmin(call->q2_low, q2);
        call->q2_high = fmax(call->q2_high, q2);
    }
    return SKEW_OK;
}

static double value_count(const sk_moments_call *call) {
    return ((double)call->scales + 1) * SK_NUCLEON_MOMENTS * (SK_TOTAL + 1) *
           (double)call->members * (double)call->t_count;
}

skew_status sk_moments_prepare(sk_moments_call *call) {
    skew_session *session = call->session;
    bool given[SKEW_COMPONENTS] = {0};
    call->evolution = sk_settings_evolution(&session->settings, call->nucleon->gpds[0]->q2);
    skew_status status = sk_settings_check(&session->settings, SK_MOMENT_CALL, &session->refusal);
    if (status != SKEW_OK || (status = check_scales(call)) != SKEW_OK ||
        (status = sk_initial_moments_prepare(call, given)) != SKEW_OK)
        return status;
    call->component_count =
        sk_list_components(SKEW_FLAVORS, given, &call->evolution, call->q2_high, call->components);
    call->demand.bytes += sizeof(double) * (value_count(call) + (double)call->scales);
    call->demand.seconds += sk_work_seconds(SK_WORK_VALUE, 10 * value_count(call)) +
                            sk_work_seconds(SK_WORK_FUNCTION, 1000 * (double)call->scales);
    return SKEW_OK;
}

/* `matrix` is NULL for what is conserved. */
static void evolve(const sk_moments_call *call, size_t scale, sk_nucleon_moment moment,
                   const sk_moment_matrix *matrix) {
    size_t size = call->members * call->t_count;
    double *total = sk_moments_at(call, scale, moment, SK_TOTAL);
    for (size_t i = 0; i < call->component_count; i++) {
        skew_component to = call->components[i];
        double *out = sk_moments_at(call, scale, moment, to);
        for (skew_component from = 0; from < SKEW_COMPONENTS; from++) {
            double entry = matrix ? matrix->entry[to][from] : to == from;
            if (entry != 0)
                sk_vector_add(out, out, entry, sk_moments_at(call, call->scales, moment, from),
                              size);
        }
        sk_vector_add(total, total, 1, out, size);
    }
}

static skew_status evolve_to(sk_moments_call *call, size_t scale) {
    skew_order order = (skew_order)sk_whole(&call->session->settings, SK_SET_ORDER);
    sk_path path;
    skew_status status = sk_paths_find(&call->evolution, &call->q2_to[scale], 1, &path);
    if (status != SKEW_OK)
        return sk_refuse_number(&call->session->refusal, status,
                                sk_field_at("/q2_to/%zu", scale).text, call->q2_to[scale]);
    sk_moment_matrix momentum = sk_momentum_matrix(&path, order, call->evolution.coupling.loops),
                     axial = sk_axial_matrix(&path, order);
    for (sk_nucleon_moment moment = 0; moment < SK_NUCLEON_MOMENTS; moment++)
        evolve(call, scale, moment,
               sk_moment_has_gluon(moment) ? &momentum
               : moment == SK_G_A          ? &axial
                                           : NULL);
    call->alpha_s[scale] = path.alpha_to;
    if (fmax(path.alpha_from, path.alpha_to) > 1)
        sk_warn_bits(&call->session->warnings, SKEW_WARNING_LARGE_COUPLING);
    return sk_session_poll(call->session);
}

static void warn_of_inactive_flavors(const sk_moments_call *call) {
    for (size_t i = 0; i < call->component_count; i++) {
        sk_warning warning = sk_warning_of_bit(SKEW_WARNING_INACTIVE_FLAVOR);
        warning.component = skew_component_name(SKEW_FLAVORS, call->components[i]);
        if ((int)call->components[i] > skew_evolution_flavors(&call->evolution, call->q2_high))
            sk_warn(&call->session->warnings, warning);
    }
}

/* The largest part of the total A that a flavor has where it is no longer active. */
static double share_below_threshold(const sk_moments_call *call, skew_component flavor) {
    double share = 0;
    for (size_t s = 0; s < call->scales; s++) {
        if ((int)flavor <= skew_evolution_flavors(&call->evolution, call->q2_to[s]))
            continue;
        const double *own = sk_moments_at(call, s, SK_A, flavor),
                     *total = sk_moments_at(call, s, SK_A, SK_TOTAL);
        for (size_t i = 0; i < call->members * call->t_count; i++)
            if (own[i] != 0)
                share = fmax(share, fabs(own[i] / total[i]));
    }
    return share;
}

static void warn_of_flavors_below_threshold(const sk_moments_call *call) {
    int active = skew_evolution_flavors(&call->evolution, call->evolution.q2_from);
    skew_component worst = SKEW_CHARM;
    double largest = 0;
    for (skew_component flavor = SKEW_CHARM; (int)flavor <= active; flavor++) {
        double share = share_below_threshold(call, flavor);
        if (share > largest) {
            largest = share;
            worst = flavor;
        }
    }
    if (largest > SK_HEAVY_QUARK_SHARE)
        sk_warn(&call->session->warnings,
                sk_heavy_quark_warning(SK_WARN_HEAVY_QUARK_BELOW_THRESHOLD, worst, largest));
}

skew_status sk_moments_run(sk_moments_call *call) {
    skew_session *session = call->session;
    size_t count = (size_t)value_count(call);
    call->alpha_s = sk_session_take(session, call->scales, sizeof(double));
    if (!call->alpha_s || !(call->values = sk_arena_zeros(&session->arena, count, sizeof(double))))
        return sk_refuse_memory(&session->refusal);
    skew_status status = sk_initial_moments_fill(call);
    for (size_t s = 0; s < call->scales && status == SKEW_OK; s++)
        status = evolve_to(call, s);
    if (status == SKEW_OK && !sk_vector_is_finite(call->values, count))
        return sk_refuse_status(&session->refusal, SKEW_ERROR_NOT_FINITE, "/gpds");
    warn_of_inactive_flavors(call);
    if (status == SKEW_OK)
        warn_of_flavors_below_threshold(call);
    return status;
}
