/* POST /v1/form-factors */
#include "api/read/gpd.h"
#include "api/read/settings.h"
#include "api/routes/form_factors/points.h"
#include "api/routes/settings.h"
#include "api/routes/writer.h"
#include "engine/calls/evolve/call.h"
#include "engine/calls/form_factors/form_factors.h"

#include <string.h>

enum { CENTRAL, MINUS, PLUS, SIDES, RE = 0, IM, ERROR, QUANTITIES };

typedef struct {
    api_request *request;
    api_gpd input;
    const skew_gpd *gpd;
    sk_form_factor_call call;
    skew_component components[SKEW_COMPONENTS]; /* of rows */
    size_t component_count;
    bool derives_xi; /* from xb or w */
    api_writer writer;
} data_set;

/* "band" alone shows only member 0. */
static size_t shown_members(const api_batch *batch) {
    return batch->band == API_BAND_ALONE ? 1 : batch->members;
}

static size_t quantity_count(const api_request *request) {
    return sk_whole(&request->session.settings, SK_SET_ESTIMATE_ERROR) ? QUANTITIES : ERROR;
}

static api_contents contents_of(const data_set *set) {
    const api_request *request = set->request;
    double rows = (double)(shown_members(&request->batch) * quantity_count(request)) +
                  (request->batch.band != API_NO_BAND ? 2 * SIDES : 0);
    double count = (double)set->call.points.count;
    /* Each row's brackets count as a printed number, and so does each member's number. */
    api_contents contents = {.packed = rows * count,
                             .printed = rows + (double)request->batch.members,
                             .warnings = set->call.most_warnings};
    if (set->call.rows) {
        contents.packed = count * (double)(set->call.nodes * (1 + 2 * set->component_count));
        contents.printed = request->encoding == API_JSON ? 3 * count : 0;
    }
    contents.packed += set->derives_xi ? count : 0;
    return contents;
}

static bool read_layout(const api_field *root, data_set *set) {
    api_field layout = api_member(root, "layout"), estimate = api_member(root, "estimate_error");
    if (api_member(root, "gpd").value || api_member(root, "source").value)
        return api_refuse(
            &layout, "bad_value",
            "\"layout\" asks for rows, in place of \"gpd\" and \"source\". Give one or the other.");
    if (quantity_count(set->request) == QUANTITIES)
        return api_refuse(&estimate, "bad_value",
                          "An error belongs to a GPD, not to a row. Compare the results from two "
                          "values of \"digits\".");
    return api_read_layout(root, &set->input.gpd.layout);
}

static bool read_input(const api_field *root, data_set *set) {
    api_field gpd = api_member(root, "gpd");
    if (!gpd.value && !api_member(root, "source").value)
        return api_expected(
            &gpd, "models, or a \"source\", or a \"layout\" to get rows for GPDs of your own");
    if (!api_member(root, "spin").value)
        api_request_alias(set->request, (api_alias){"/spin", "/source/gpd", false});
    return api_read_gpd(root, -1, set->request, &set->input) &&
           api_refuse_values(root, &set->input);
}

/* A meson says which spin is meant. */
static bool read_spin(const api_field *root, data_set *set) {
    const sk_settings *settings = &set->request->session.settings;
    if (sk_is_given(settings, SK_SET_MESON))
        set->input.gpd.spin = sk_meson_find((skew_meson)sk_whole(settings, SK_SET_MESON))->spin;
    return api_read_spin(root, &set->input.gpd.spin);
}

bool api_form_factors_prepare(api_job *job, const api_field *root) {
    static const char *const KEYS[] = {"points",  "gpd",  "source", "layout",
                                       "q2_from", "spin", NULL};
    api_request *request = &job->request;
    data_set *set = job->state = api_request_take(request, root, 1, sizeof *set);
    if (!set)
        return false;
    *set = (data_set){
        request,
        .gpd = &set->input.gpd,
        {&request->session, &set->gpd, 1, .rows = api_member(root, "layout").value != NULL}};
    sk_form_factor_call *call = &set->call;
    if (!api_read_settings(root, SK_FORM_FACTOR_CALL, KEYS, request) || !read_spin(root, set) ||
        !api_read_input_scale(root, request, &set->input.gpd.q2) ||
        !api_read_points(root, request, call) ||
        !(call->rows ? read_layout : read_input)(root, set))
        return false;
    set->derives_xi = !json_object_get(api_member(root, "points").value, "xi");
    call->members = request->batch.members;
    call->batch = request->batch.present;
    if (!api_request_succeeds(request, sk_form_factors_prepare(call), root->problem))
        return false;
    set->component_count =
        sk_list_components(set->gpd->layout, call->given, &call->reaction.evolution,
                           sk_scales_passed(call).high, set->components);
    job->demand = call->demand;
    api_writer_demand(request->encoding, contents_of(set), job);
    double lists = call->rows                              ? 1
                   : request->batch.band == API_BAND_ALONE ? QUANTITIES * (double)call->members
                                                           : 0;
    job->demand.bytes += sizeof(double) * lists * (double)call->points.count;
    return true;
}

static void write_heading(data_set *set) {
    const skew_session *session = &set->request->session;
    api_write_settings(&set->writer, &session->settings, SK_FORM_FACTOR_CALL);
    api_write_text(&set->writer, "spin", SK_SPIN_NAMES[set->gpd->spin]);
    api_write_members(&set->writer, &set->request->batch);
    api_write_warnings(&set->writer, &session->warnings);
    if (!set->derives_xi)
        return;
    size_t count = set->call.points.count;
    double *xi = api_writer_take(&set->writer, count);
    memcpy(xi, set->call.points.xi, count * sizeof *xi);
    api_write_array(&set->writer, "xi", xi, 0, count);
}

static skew_status write_band(data_set *set, double *const values[QUANTITIES]) {
    static const char *const NAMES[SIDES] = {"central", "minus", "plus"};
    size_t count = set->call.points.count;
    double *sides[2][SIDES];
    for (int q = RE; q <= IM; q++) {
        for (int side = 0; side < SIDES; side++)
            sides[q][side] = api_writer_take(&set->writer, count);
        skew_band band = {
            .central = sides[q][CENTRAL], .minus = sides[q][MINUS], .plus = sides[q][PLUS]};
        skew_status status =
            skew_band_compute(set->request->batch.uncertainty, values[q], count, count, band);
        if (status != SKEW_OK)
            return sk_refuse_status(&set->request->session.refusal, status, "/source");
    }
    api_write_open(&set->writer, "band");
    for (int side = 0; side < SIDES; side++) {
        api_write_open(&set->writer, NAMES[side]);
        api_write_array(&set->writer, "re", sides[RE][side], 0, count);
        api_write_array(&set->writer, "im", sides[IM][side], 0, count);
        api_write_close(&set->writer);
    }
    api_write_close(&set->writer);
    return SKEW_OK;
}

static skew_status write_values(data_set *set) {
    static const char *const NAMES[QUANTITIES] = {"re", "im", "error_estimate"};
    const api_batch *batch = &set->request->batch;
    size_t count = set->call.points.count, shown = shown_members(batch);
    bool alone = batch->band == API_BAND_ALONE;
    double *stored[QUANTITIES] = {0}, *values[QUANTITIES] = {0};
    for (size_t q = 0; q < quantity_count(set->request); q++) {
        values[q] = stored[q] = api_writer_take(&set->writer, shown * count);
        if (alone && !(values[q] = sk_session_take(set->call.session, batch->members * count,
                                                   sizeof(double))))
            return SKEW_ERROR_MEMORY;
    }
    skew_status status = sk_form_factors_run(
        &set->call, &(skew_form_factors){values[RE], values[IM], values[ERROR]});
    if (status != SKEW_OK)
        return status;
    write_heading(set);
    for (size_t q = 0; q < QUANTITIES && stored[q]; q++) {
        if (alone)
            memcpy(stored[q], values[q], count * sizeof(double));
        api_write_array(&set->writer, NAMES[q], stored[q], batch->present && !alone ? shown : 0,
                        count);
    }
    return batch->band == API_NO_BAND ? SKEW_OK : write_band(set, values);
}

static skew_status write_rows(data_set *set) {
    api_writer *writer = &set->writer;
    size_t count = set->call.points.count, nodes = set->call.nodes,
           pitch = set->component_count * nodes;
    skew_compton_rows rows = {nodes, api_writer_take(writer, count * nodes), pitch,
                              .error = sk_session_take(set->call.session, count, sizeof(double))};
    double *re = api_writer_take(writer, count * pitch),
           *im = api_writer_take(writer, count * pitch);
    for (size_t i = 0; i < set->component_count; i++) {
        rows.re[set->components[i]] = re + i * nodes;
        rows.im[set->components[i]] = im + i * nodes;
    }
    skew_status status =
        rows.error ? sk_form_factor_rows_run(&set->call, &rows) : SKEW_ERROR_MEMORY;
    if (status != SKEW_OK)
        return status;
    write_heading(set);
    api_write_key(writer, "components");
    for (size_t i = 0; i < set->component_count; i++) {
        api_buffer_text(&writer->json, i == 0 ? "[" : ",");
        api_buffer_string(&writer->json, skew_component_name(set->gpd->layout, set->components[i]));
    }
    api_buffer_text(&writer->json, "]");
    api_write_array(writer, "x", rows.x, count, nodes);
    api_write_array(writer, "re", re, count, pitch);
    api_write_array(writer, "im", im, count, pitch);
    return SKEW_OK;
}

api_answer api_form_factors_answer(api_job *job) {
    data_set *set = job->state;
    api_problem problem;
    if (!api_writer_open(&set->writer, set->request, contents_of(set)))
        return api_writer_fail(&set->writer, NULL);
    return api_request_succeeds(set->request, (set->call.rows ? write_rows : write_values)(set),
                                &problem)
               ? api_writer_finish(&set->writer)
               : api_writer_fail(&set->writer, &problem);
}
