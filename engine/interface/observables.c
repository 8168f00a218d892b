#include "engine/calls/observables/observables.h"
#include "engine/interface/data.h"
#include "engine/interface/gpd.h"

#include <string.h>

/* Offers results until one fails. */
typedef struct {
    skew_session *session;
    size_t points;
    skew_status status;
} offers;

static void offer(offers *o, const char *name, const double *values, size_t count) {
    if (!values || o->status != SKEW_OK)
        return;
    size_t size = strlen(name) + 1;
    char *kept = sk_session_take(o->session, size, 1);
    o->status =
        kept ? sk_offer(o->session, memcpy(kept, name, size), values, count) : SKEW_ERROR_MEMORY;
}

static double *zeros(offers *o, size_t count) {
    double *room = sk_arena_zeros(&o->session->arena, count, sizeof *room);
    o->status = room ? o->status : sk_refuse_memory(&o->session->refusal);
    return room;
}

static void offer_sets(offers *o, const sk_measurements *measurements,
                       const sk_observable_results *results) {
    size_t count = measurements->set_count;
    double *numbers = count > 0 ? zeros(o, 1 + count) : NULL;
    if (!numbers)
        return;
    numbers[0] = (double)count;
    for (size_t set = 0; set < count; set++)
        numbers[1 + set] = (double)measurements->sets[set].points;
    offer(o, "chi2", results->chi2, 1);
    offer(o, "pulls", results->pulls, o->points);
    offer(o, "sets", numbers, 1);
    offer(o, "sets.points", numbers + 1, count);
    offer(o, "sets.chi2", results->set_chi2, count);
    offer(o, "sets.normalization", results->normalization, count);
}

static void offer_warned_points(offers *o) {
    for (const sk_warning *warning = o->session->warnings.first; warning; warning = warning->next) {
        double *flags = warning->points ? zeros(o, o->points) : NULL;
        for (size_t i = 0; flags && i < warning->point_count; i++)
            flags[warning->points[i]] = 1;
        offer(o, sk_field_at("warnings.%s", sk_warning_code_name(warning->code)).text, flags,
              o->points);
    }
}

static skew_status offer_results(const sk_observable_call *call,
                                 const sk_observable_results *results) {
    offers o = {call->session, call->columns.count, SKEW_OK};
    offer(&o, "error_estimate", results->errors, o.points);
    offer(&o, "xi", results->xi, o.points);
    offer_sets(&o, &call->measurements, results);
    for (size_t f = 0; f < sk_form_factor_count(call); f++) {
        for (size_t part = 0; part < SK_COMPLEX; part++) {
            offer(&o, sk_part_name("jacobian.", f, part).text, results->jacobian[f][part],
                  o.points);
            offer(&o, sk_part_name("cffs.", f, part).text, results->cffs[f][part], o.points);
        }
    }
    offer_warned_points(&o);
    return o.status;
}

static skew_status take_input(sk_observable_call *call, const skew_data *data,
                              const skew_nucleon *nucleon) {
    skew_session *session = call->session;
    bool given = false;
    memcpy(call->given, data->given, sizeof call->given);
    for (int f = 0; f < SK_ALL_FORM_FACTORS; f++)
        given |= data->given[f][SK_RE].values || data->given[f][SK_IM].values;
    if (given == (nucleon != NULL))
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, "nucleon",
                         "Give either a nucleon, or form factors in columns such as \"H.im\".");
    skew_status status = SKEW_OK;
    if (nucleon)
        call->nucleon = nucleon->nucleon;
    for (size_t i = 0; i < call->nucleon.count && status == SKEW_OK; i++)
        status = sk_hold_gpd(session, call->nucleon.gpds[i]);
    for (skew_meson meson = 0; meson < SK_MESONS; meson++)
        call->mesons[meson] = sk_meson_asymptotic(meson);
    if (status != SKEW_OK || !sk_is_given(&session->settings, SK_SET_MESON))
        return status;
    return sk_settings_meson(&session->settings,
                             &call->mesons[sk_whole(&session->settings, SK_SET_MESON)],
                             &session->refusal);
}

static skew_status compute(skew_session *session, const skew_data *data,
                           const skew_nucleon *nucleon, size_t count, double *values) {
    if (!data || !values || count != data->columns.count)
        return sk_refuse_absent(session, data ? "values" : "data");
    sk_observable_call *call = sk_session_take(session, 1, sizeof *call);
    if (!call)
        return SKEW_ERROR_MEMORY;
    *call = (sk_observable_call){session, data->columns, .members = 1, .most_bins = INT32_MAX};
    skew_status status = take_input(call, data, nucleon);
    if (status != SKEW_OK || (status = sk_observables_prepare(call)) != SKEW_OK)
        return status;
    sk_observable_results results = {.values = values};
    double *room = sk_session_take(
        session, 1 + sk_observable_results_place(call, 1, NULL, &results), sizeof *room);
    if (!room)
        return SKEW_ERROR_MEMORY;
    sk_observable_results_place(call, 1, room, &results);
    status = sk_observables_run(call, &results);
    return status == SKEW_OK ? offer_results(call, &results) : status;
}

skew_status skew_observables(skew_session *session, const skew_data *data,
                             const skew_nucleon *nucleon, size_t count, double *values) {
    skew_status status = sk_begin(session)
                             ? sk_end(session, compute(session, data, nucleon, count, values))
                             : SKEW_ERROR_ARGUMENT;
    for (size_t point = 0; point < count && status != SKEW_OK && values; point++)
        values[point] = NAN;
    return status;
}
