#include "api/routes/form_factors/route.h"

#include "api/routes/form_factors/doubts.h"
#include "api/routes/form_factors/parts.h"
#include "api/routes/form_factors/read.h"
#include "api/routes/form_factors/values.h"
#include "api/routes/heading.h"

#include <math.h>
#include <string.h>

enum { CENTRAL, MINUS, PLUS, SIDES, RE = 0, IM, ERROR, QUANTITIES };

typedef struct {
    const api_request *request;
    const api_data_set *set;
    api_writer writer;
    sk_arena arena;
    sk_warnings warnings;
    api_plans plans;
    api_problem problem;
} reply;

/* "band" alone shows only member 0. */
static size_t shown_members(const api_request *request) {
    return request->band == API_BAND_ALONE ? 1 : request->members;
}

static size_t quantity_count(const api_request *request) {
    return request->estimate_error ? QUANTITIES : ERROR;
}

static api_contents contents_of(const api_request *request, const api_data_set *set) {
    double rows = (double)(shown_members(request) * quantity_count(request)) +
                  (request->band != API_NO_BAND ? 2 * SIDES : 0);
    double count = (double)set->points.count;
    /* Each row's brackets count as a printed number, and so does each member's number. */
    api_contents contents = {.packed = rows * count,
                             .printed = rows + (double)request->members,
                             .warnings = api_most_warnings(request, set)};
    if (set->rows) {
        contents.packed = count * (double)(set->nodes * (1 + 2 * request->component_count));
        contents.printed = request->encoding == API_JSON ? 3 * count : 0;
    }
    return contents;
}

bool api_form_factors_prepare(api_job *job, const api_field *root) {
    api_request *request = &job->request;
    api_data_set *set = job->state = api_request_take(request, root, 1, sizeof *set);
    if (!set || !api_read_data_set(root, request, set) ||
        (!set->rows && !api_survey_parts(root, request, set)))
        return false;
    if (!api_plans_prepare(job, set))
        return api_fail_memory(root->problem);
    double count = (double)set->points.count;
    set->nodes = set->rows ? skew_compton_nodes(&set->compton, &set->points) : 0;
    api_writer_demand(request->encoding, contents_of(request, set), &job->demand);
    job->demand.other_bytes +=
        set->rows ? sizeof(double) * count : api_compton_evaluation_bytes(set);
    if (request->band == API_BAND_ALONE)
        job->demand.other_bytes += sizeof(double) * QUANTITIES * count * (double)request->members;
    if (request->source) {
        api_source_cost cost = api_source_estimate(request->source, NULL, NULL, 0);
        job->demand.seconds += cost.seconds * ceil(count / (double)set->block_size);
        job->demand.other_bytes += cost.bytes;
    }
    return true;
}

static void write_heading(reply *r) {
    const skew_compton *compton = &r->set->compton;
    api_write_text(&r->writer, "process", api_process_names[compton->process]);
    api_write_settings(&r->writer, r->request);
    api_write_number(&r->writer, "digits", compton->digits);
    api_write_number(&r->writer, "scale_ratio", compton->scale_ratio);
    api_write_members(&r->writer, r->request);
    api_warn_of_request(&r->warnings, r->request, r->set);
    api_write_warnings(&r->writer, &r->warnings);
}

static bool write_band(reply *r, double *const values[QUANTITIES]) {
    static const char *const NAMES[SIDES] = {"central", "minus", "plus"};
    size_t count = r->set->points.count;
    double *sides[2][SIDES];
    for (int q = RE; q <= IM; q++) {
        for (int side = 0; side < SIDES; side++)
            sides[q][side] = api_writer_take(&r->writer, count);
        skew_band band = {
            .central = sides[q][CENTRAL], .minus = sides[q][MINUS], .plus = sides[q][PLUS]};
        skew_status status = skew_band_compute(api_source_uncertainty(r->request->source),
                                               values[q], count, count, band);
        if (status != SKEW_OK)
            return api_fail(&r->problem, 422, skew_status_name(status), "/source", "%s.",
                            skew_status_message(status));
    }
    api_write_open(&r->writer, "band");
    for (int side = 0; side < SIDES; side++) {
        api_write_open(&r->writer, NAMES[side]);
        api_write_array(&r->writer, "re", sides[RE][side], 0, count);
        api_write_array(&r->writer, "im", sides[IM][side], 0, count);
        api_write_close(&r->writer);
    }
    api_write_close(&r->writer);
    return true;
}

static bool write_values(reply *r) {
    static const char *const NAMES[QUANTITIES] = {"re", "im", "error_estimate"};
    const api_request *request = r->request;
    size_t count = r->set->points.count, shown = shown_members(request);
    bool alone = request->band == API_BAND_ALONE;
    double *stored[QUANTITIES] = {0}, *values[QUANTITIES] = {0};
    for (size_t q = 0; q < quantity_count(request); q++) {
        values[q] = stored[q] = api_writer_take(&r->writer, shown * count);
        if (alone &&
            !(values[q] = sk_arena_take(&r->arena, request->members * count * sizeof(double))))
            return api_fail_memory(&r->problem);
    }
    if (!api_compton_evaluate(&r->plans,
                              (api_compton_values){values[RE], values[IM], values[ERROR]},
                              &r->arena, &r->warnings, &r->problem))
        return false;
    write_heading(r);
    for (size_t q = 0; q < QUANTITIES && stored[q]; q++) {
        if (alone)
            memcpy(stored[q], values[q], count * sizeof(double));
        api_write_array(&r->writer, NAMES[q], stored[q], request->batch && !alone ? shown : 0,
                        count);
    }
    return request->band == API_NO_BAND || write_band(r, values);
}

static bool write_rows(reply *r) {
    const api_request *request = r->request;
    const api_data_set *set = r->set;
    size_t count = set->points.count, pitch = request->component_count * set->nodes;
    skew_compton_rows rows = {set->nodes, api_writer_take(&r->writer, count * set->nodes), pitch,
                              .error = sk_arena_take(&r->arena, count * sizeof(double))};
    double *re = api_writer_take(&r->writer, count * pitch);
    double *im = api_writer_take(&r->writer, count * pitch);
    for (size_t i = 0; i < request->component_count; i++) {
        rows.re[request->components[i]] = re + i * set->nodes;
        rows.im[request->components[i]] = im + i * set->nodes;
    }
    const skew_compton_kernels *kernels = NULL;
    skew_status status = rows.error ? api_plans_kernels(&r->plans, &kernels) : SKEW_ERROR_MEMORY;
    if (status == SKEW_OK)
        status =
            skew_compton_rows_fill(&set->compton, &set->points, kernels, r->plans.workspace, &rows);
    if (status != SKEW_OK)
        return api_compton_refuse(status, &r->problem);
    for (size_t point = 0; point < count; point++)
        api_warn_of_error(&r->warnings, set, point, SK_NO_INDEX, rows.error[point]);
    write_heading(r);
    api_write_key(&r->writer, "components");
    for (size_t i = 0; i < request->component_count; i++) {
        api_buffer_text(&r->writer.json, i == 0 ? "[" : ",");
        api_buffer_string(&r->writer.json,
                          skew_component_name(request->layout, request->components[i]));
    }
    api_buffer_text(&r->writer.json, "]");
    api_write_array(&r->writer, "x", rows.x, count, set->nodes);
    api_write_array(&r->writer, "re", re, count, pitch);
    api_write_array(&r->writer, "im", im, count, pitch);
    return true;
}

api_answer api_form_factors_answer(const api_job *job) {
    const api_data_set *set = job->state;
    reply r = {&job->request, set,
               .warnings.most_per_code = set->points.count + SK_WARNINGS_PER_CODE};
    bool opened = api_writer_open(&r.writer, r.request, contents_of(r.request, set));
    opened &= api_plans_open(&r.plans, job) == SKEW_OK;
    bool done = !opened     ? api_fail_memory(&r.problem)
                : set->rows ? write_rows(&r)
                            : write_values(&r);
    api_plans_close(&r.plans);
    sk_warnings_free(&r.warnings);
    sk_arena_free(&r.arena);
    if (done)
        return api_writer_finish(&r.writer);
    api_writer_discard(&r.writer);
    return api_answer_problem(&r.problem);
}
