#include "engine/calls/observables/observables.h"

#include "engine/calls/observables/channels.h"
#include "engine/calls/observables/prepared.h"
#include "engine/calls/observables/warnings.h"
#include "engine/numeric/vector.h"

#include <string.h>

const char *const SK_FORM_FACTOR_NAMES[] = {
    "H",          "E",    "H_tilde", "E_tilde",    "H_0+",       "E_0+", "H_tilde_0+",
    "E_tilde_0+", "H_-+", "E_-+",    "H_tilde_-+", "E_tilde_-+", NULL};

static bool asks(const sk_observable_call *call, sk_setting flag) {
    return sk_whole(&call->session->settings, flag);
}

static sk_conventions conventions_of(const sk_observable_call *call) {
    const sk_settings *settings = &call->session->settings;
    bool flips = false;
    for (int f = SK_GPDS; f < SK_ALL_FORM_FACTORS; f++)
        flips |= call->given[f][SK_RE].values || call->given[f][SK_IM].values;
    return (sk_conventions){(sk_scheme)sk_whole(settings, SK_SET_SCHEME),
                            (sk_elastic_model)sk_whole(settings, SK_SET_ELASTIC),
                            (sk_target_axis)sk_whole(settings, SK_SET_TARGET_AXIS),
                            flips ? SK_ORDER_MAX : SK_ORDER_USUAL};
}

static skew_status check_integrals(const sk_observable_call *call) {
    sk_refusal *refusal = &call->session->refusal;
    size_t point = call->set->first_integral;
    if (point != SIZE_MAX && !sk_has_gpds(call))
        return sk_refuse_point(refusal, &call->columns, SK_COLUMN_OBSERVABLE, point,
                               "is sigma_total, an integral over t, but \"cffs\" hold at one t. "
                               "Give \"gpds\", or leave the point out.");
    for (sk_setting flag = SK_SET_JACOBIAN; flag <= SK_SET_RETURN_CFFS && point != SIZE_MAX; flag++)
        if (asks(call, flag))
            return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_value",
                             sk_field_at("/%s", sk_rules_of(flag)->name).text,
                             "Point %zu is sigma_total, an integral over t, which has no form "
                             "factors of its own. Leave it out.",
                             point);
    return SKEW_OK;
}

static void demand_values(sk_observable_call *call) {
    const sk_data_set *set = call->set;
    double size = call->conventions.order * call->conventions.order,
           points = (double)set->points.count;
    bool each_point =
        !sk_has_gpds(call) || asks(call, SK_SET_JACOBIAN) || asks(call, SK_SET_ESTIMATE_ERROR);
    double forms = (double)set->form_count + (each_point ? 2 * SK_MODES * points : 0);
    call->demand.seconds += (double)call->members *
                            sk_work_seconds(SK_WORK_VALUE, 15 * points + forms * size / 4 +
                                                               size * (double)set->nodes.count +
                                                               400 * (double)set->ratio_harmonics);
    call->demand.bytes += sizeof(double) * SK_NUMBERS_PER_BIN * (double)set->bins.count +
                          sizeof(size_t) * (SK_MOST_POINT_LISTS + 2) * points;
}

skew_status sk_observables_prepare(sk_observable_call *call) {
    skew_session *session = call->session;
    call->conventions = conventions_of(call);
    skew_status status = sk_prepare_data_set(call);
    if (status != SKEW_OK || (status = check_integrals(call)) != SKEW_OK ||
        (status = sk_measurements_read(&call->columns, &session->arena, &call->measurements,
                                       &session->refusal)) != SKEW_OK)
        return status;
    demand_values(call);
    return sk_has_gpds(call) ? sk_channels_prepare(call) : SKEW_OK;
}

static double *place(double *room, size_t *used, bool wanted, size_t count) {
    size_t start = *used;
    *used += wanted ? count : 0;
    return room && wanted ? room + start : NULL;
}

size_t sk_observable_results_place(const sk_observable_call *call, size_t shown, double *room,
                                   sk_observable_results *results) {
    size_t used = 0, size = shown * call->columns.count, sets = call->measurements.set_count;
    results->shown = shown;
    results->errors = place(room, &used, asks(call, SK_SET_ESTIMATE_ERROR), size);
    results->pulls = place(room, &used, sets, size);
    results->chi2 = place(room, &used, sets, shown);
    results->set_chi2 = place(room, &used, sets, sets * shown);
    results->normalization = place(room, &used, sets, sets * shown);
    results->xi = place(room, &used, asks(call, SK_SET_RETURN_CFFS), call->columns.count);
    for (size_t f = 0; f < SK_ALL_FORM_FACTORS; f++) {
        for (int part = 0; part < SK_COMPLEX; part++) {
            bool exists = f < sk_form_factor_count(call);
            results->jacobian[f][part] =
                place(room, &used, exists && asks(call, SK_SET_JACOBIAN), size);
            results->cffs[f][part] =
                place(room, &used, exists && asks(call, SK_SET_RETURN_CFFS), size);
        }
    }
    return used;
}

typedef struct {
    sk_observable_call *call;
    const sk_observable_results *out;
    const double *forms;
    double *of_bins, *of_sets;
    sk_prediction prediction;
} run;

static sk_form_factor_values given_to(const sk_observable_call *call, size_t member) {
    sk_form_factor_values values = {.by_point = true};
    for (int f = 0; f < SK_ALL_FORM_FACTORS; f++) {
        const sk_given_part *re = &call->given[f][SK_RE], *im = &call->given[f][SK_IM];
        values.re[f] = re->varies ? re->values + member * call->columns.count : re->values;
        values.im[f] = im->varies ? im->values + member * call->columns.count : im->values;
    }
    return values;
}

static skew_status check_finite(const run *r, const double *values, const char *what) {
    const sk_observable_call *call = r->call;
    if (!values || sk_vector_is_finite(values, call->columns.count))
        return SKEW_OK;
    size_t point = 0;
    while (point + 1 < call->columns.count && isfinite(values[point]))
        point++;
    if (sk_points_of(call)[point].findings & SK_LEPTON_MASS)
        return sk_refuse_point(&call->session->refusal, &call->columns, SK_COLUMN_T, point,
                               "lies on a pole: the photon runs along a lepton, which is massless "
                               "here. Leave it out.");
    return sk_refuse(&call->session->refusal, SKEW_ERROR_NOT_FINITE, NULL,
                     sk_has_gpds(call) ? "/gpds" : "/cffs",
                     "The %s of point %zu is not finite: the form factors, or the point's own "
                     "numbers, are too large or too small for a double.",
                     what, point);
}

static void copy_form_factors(const run *r, const sk_form_factor_values *values, size_t first) {
    for (size_t f = 0; f < sk_form_factor_count(r->call); f++) {
        for (size_t point = 0; point < r->call->columns.count; point++) {
            size_t bin = sk_points_of(r->call)[point].bin, at = values->by_point ? point : bin;
            r->out->xi[point] = sk_bins_of(r->call)[bin].xi;
            r->out->cffs[f][SK_RE][first + point] = values->re[f] ? values->re[f][at] : 0;
            r->out->cffs[f][SK_IM][first + point] = values->im[f] ? values->im[f][at] : 0;
        }
    }
}

static skew_status compare(const run *r, size_t member) {
    const sk_observable_results *out = r->out;
    const sk_measurements *measurements = &r->call->measurements;
    size_t first = member * measurements->count, sets = measurements->set_count;
    out->chi2[member] = sk_chi2(measurements, out->values + first, out->pulls + first, r->of_sets,
                                r->of_sets + sets);
    for (size_t set = 0; set < sets; set++) {
        out->set_chi2[set * out->shown + member] = r->of_sets[set];
        out->normalization[set * out->shown + member] = r->of_sets[sets + set];
    }
    if (isfinite(out->chi2[member]))
        return SKEW_OK;
    return sk_refuse(
        &r->call->session->refusal, SKEW_ERROR_NOT_FINITE, NULL, "/points/error",
        "chi^2 is too large for a double. Check the errors, and the size of the model.");
}

static skew_status run_member(run *r, size_t member) {
    const sk_observable_call *call = r->call;
    const sk_observable_results *out = r->out;
    sk_prediction *p = &r->prediction;
    size_t first = member * call->columns.count, count = sk_form_factor_count(call);
    bool shown = member < out->shown;
    sk_form_factor_values values =
        sk_has_gpds(call) ? sk_channels_gather(call, member, r->of_bins) : given_to(call, member);
    p->values = out->values + first;
    p->errors = shown && out->errors ? out->errors + first : NULL;
    for (size_t f = 0; f < count && out->jacobian[0][SK_RE]; f++) {
        p->by_re[f] = shown ? out->jacobian[f][SK_RE] + first : NULL;
        p->by_im[f] = shown ? out->jacobian[f][SK_IM] + first : NULL;
    }
    sk_predict(call->set, call->conventions.order, r->forms, &values, p);
    skew_status status = check_finite(r, p->values, "value");
    for (size_t f = 0; f < 2 * count && status == SKEW_OK; f++)
        status = check_finite(r, f < count ? p->by_re[f] : p->by_im[f - count], "Jacobian");
    if (status != SKEW_OK || (status = check_finite(r, p->errors, "error")) != SKEW_OK || !shown)
        return status;
    if (out->xi)
        copy_form_factors(r, &values, first);
    return out->pulls ? compare(r, member) : SKEW_OK;
}

skew_status sk_observables_run(sk_observable_call *call, const sk_observable_results *results) {
    skew_session *session = call->session;
    run r = {call,
             results,
             NULL,
             sk_session_take(session,
                             sk_has_gpds(call) ? SK_NUMBERS_PER_BIN * call->set->bins.count : 1,
                             sizeof(double)),
             sk_session_take(session, 2 * call->measurements.set_count + 1, sizeof(double)),
             {.tolerance = pow(10, 1 - sk_whole(&session->settings, SK_SET_DIGITS)),
              .findings = sk_session_take(session, call->columns.count, sizeof(uint8_t))}};
    if (!r.of_bins || !r.of_sets || !r.prediction.findings)
        return SKEW_ERROR_MEMORY;
    memset(r.prediction.findings, 0, call->columns.count);
    sk_cache_entry *forms = NULL;
    skew_status status = sk_channels_run(call);
    if (status != SKEW_OK || (status = sk_acquire_forms(call, &forms)) != SKEW_OK)
        return status;
    r.forms = sk_cache_object(forms);
    for (size_t member = 0; member < call->members && status == SKEW_OK; member++)
        if ((status = sk_session_poll(session)) == SKEW_OK)
            status = run_member(&r, member);
    sk_cache_release(session->store->cache, forms);
    return status == SKEW_OK ? sk_warn_of_observables(call, &r.prediction) : status;
}
