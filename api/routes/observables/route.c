/* POST /v1/observables */
#include "api/read/settings.h"
#include "api/routes/observables/input.h"
#include "api/routes/observables/points.h"
#include "api/routes/settings.h"
#include "api/routes/writer.h"
#include "engine/calls/observables/observables.h"
#include "engine/calls/observables/warnings.h"

#include <string.h>

enum { SIDES = 3, BYTES_PER_INDEX = 8, NUMBERS_PER_SET = 8, NAME_BYTES_PER_NUMBER = 4 };

typedef struct {
    api_request *request;
    sk_observable_call call;
    sk_observable_results results;
    size_t shown;  /* members: "band" alone shows only the first */
    size_t axis;   /* the same, or 0 if the answer has no axis of members */
    size_t others; /* the numbers of all results but the values */
    api_writer writer;
} data_set;

static api_contents contents_of(const data_set *set) {
    const sk_measurements *measurements = &set->call.measurements;
    const api_batch *batch = &set->request->batch;
    double points = (double)set->call.columns.count;
    double packed = (double)set->others +
                    points * (double)(set->shown + (batch->band == API_NO_BAND ? 0 : SIDES));
    /* Each row's brackets, and each array's key and shape, count as printed numbers. */
    double printed = packed / points + 4 * (4 * SK_ALL_FORM_FACTORS) + (double)batch->members;
    for (size_t i = 0; i < measurements->set_count; i++) {
        const char *name = measurements->sets[i].name;
        printed += NUMBERS_PER_SET + 2 * (double)set->shown +
                   (name ? (double)strlen(name) / NAME_BYTES_PER_NUMBER : 0);
    }
    return (api_contents){
        .packed = packed, .printed = printed + (double)set->shown, .warnings = SK_WARNINGS_USUAL};
}

bool api_observables_prepare(api_job *job, const api_field *root) {
    static const char *const KEYS[] = {"points", "gpds",    "source", "cffs",
                                       "mesons", "q2_from", NULL};
    api_request *request = &job->request;
    data_set *set = job->state = api_request_take(request, root, 1, sizeof *set);
    if (!set)
        return false;
    *set = (data_set){request, .call = {&request->session, .most_bins = request->limits->points}};
    sk_observable_call *call = &set->call;
    if (!api_read_settings(root, SK_OBSERVABLE_CALL, KEYS, request) ||
        !api_read_columns(root, request, &call->columns) ||
        !api_read_observable_input(root, request, call))
        return false;
    call->members = request->batch.members;
    call->batch = request->batch.present;
    if (!api_request_succeeds(request, sk_observables_prepare(call), root->problem))
        return false;
    bool alone = request->batch.band == API_BAND_ALONE;
    double points = (double)call->columns.count;
    set->shown = alone ? 1 : call->members;
    set->axis = call->batch && !alone ? set->shown : 0;
    set->others = sk_observable_results_place(call, set->shown, NULL, &set->results);
    job->demand = call->demand;
    job->demand.bytes += alone ? sizeof(double) * points * (double)call->members : 0;
    job->answer_bytes = BYTES_PER_INDEX * SK_MOST_POINT_LISTS * points;
    api_writer_demand(request->encoding, contents_of(set), job);
    return true;
}

static void write_points(data_set *set, const char *name, const double *values) {
    if (values)
        api_write_array(&set->writer, name, values, set->axis, set->call.columns.count);
}

static void write_sets(data_set *set) {
    api_writer *writer = &set->writer;
    const sk_observable_results *results = &set->results;
    api_write_per_member(writer, "chi2", results->chi2, set->axis, 1);
    write_points(set, "pulls", results->pulls);
    api_write_key(writer, "sets");
    for (size_t i = 0; i < set->call.measurements.set_count; i++) {
        const sk_measured_set *own = &set->call.measurements.sets[i];
        api_buffer_text(&writer->json, i == 0 ? "[{\"name\":" : ",{\"name\":");
        if (own->name)
            api_buffer_string(&writer->json, own->name);
        else
            api_buffer_text(&writer->json, "null");
        api_write_key(writer, "points");
        api_buffer_whole(&writer->json, own->points);
        api_write_per_member(writer, "chi2", results->set_chi2 + i * set->shown, set->axis, 1);
        api_write_per_member(writer, "normalization", results->normalization + i * set->shown,
                             set->axis, 1);
        api_write_close(writer);
    }
    api_buffer_text(&writer->json, "]");
}

static void write_by_form_factor(data_set *set, const char *name, double *parts[][SK_COMPLEX]) {
    if (!parts[0][SK_RE])
        return;
    api_write_open(&set->writer, name);
    for (size_t f = 0; f < sk_form_factor_count(&set->call); f++) {
        api_write_open(&set->writer, SK_FORM_FACTOR_NAMES[f]);
        write_points(set, "re", parts[f][SK_RE]);
        write_points(set, "im", parts[f][SK_IM]);
        api_write_close(&set->writer);
    }
    api_write_close(&set->writer);
}

static skew_status write_band(data_set *set) {
    static const char *const NAMES[SIDES] = {"central", "minus", "plus"};
    size_t count = set->call.columns.count;
    double *sides = api_writer_take(&set->writer, SIDES * count);
    skew_status status = skew_band_compute(
        set->request->batch.uncertainty, set->results.values, count, count,
        (skew_band){.central = sides, .minus = sides + count, .plus = sides + 2 * count});
    api_write_open(&set->writer, "band");
    for (size_t side = 0; side < SIDES && status == SKEW_OK; side++) {
        api_write_open(&set->writer, NAMES[side]);
        api_write_array(&set->writer, "values", sides + side * count, 0, count);
        api_write_close(&set->writer);
    }
    api_write_close(&set->writer);
    return sk_refuse_status(&set->request->session.refusal, status, "/gpds");
}

static skew_status write_answer(data_set *set) {
    sk_observable_call *call = &set->call;
    sk_observable_results *results = &set->results;
    size_t count = call->columns.count;
    double *shown = api_writer_take(&set->writer, set->shown * count);
    results->values = set->shown == call->members
                          ? shown
                          : sk_session_take(call->session, call->members * count, sizeof *shown);
    sk_observable_results_place(call, set->shown, api_writer_take(&set->writer, set->others),
                                results);
    skew_status status = results->values ? sk_observables_run(call, results) : SKEW_ERROR_MEMORY;
    if (status != SKEW_OK)
        return status;
    if (results->values != shown)
        memcpy(shown, results->values, count * sizeof *shown);
    write_points(set, "values", shown);
    write_points(set, "error_estimate", results->errors);
    if (results->pulls)
        write_sets(set);
    write_by_form_factor(set, "jacobian", results->jacobian);
    if (results->xi)
        api_write_array(&set->writer, "xi", results->xi, 0, count);
    write_by_form_factor(set, "cffs", results->cffs);
    api_write_members(&set->writer, &set->request->batch);
    api_write_warnings(&set->writer, &call->session->warnings);
    return set->request->batch.band == API_NO_BAND ? SKEW_OK : write_band(set);
}

api_answer api_observables_answer(api_job *job) {
    data_set *set = job->state;
    api_problem problem;
    if (!api_writer_open(&set->writer, set->request, contents_of(set)))
        return api_writer_fail(&set->writer, NULL);
    return api_request_succeeds(set->request, write_answer(set), &problem)
               ? api_writer_finish(&set->writer)
               : api_writer_fail(&set->writer, &problem);
}
