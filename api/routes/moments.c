/* POST /v1/moments */
#include "engine/calls/moments/moments.h"
#include "api/read/nucleon.h"
#include "api/read/settings.h"
#include "api/routes/band.h"
#include "api/routes/settings.h"

#include <string.h>

typedef struct {
    sk_nucleon nucleon;
    sk_moments_call call;
} moments_request;

/* "band" alone shows only member 0. */
static size_t shown_members(const api_batch *batch) {
    return batch->band == API_BAND_ALONE ? 1 : batch->members;
}

static api_contents contents_of(const sk_moments_call *call, const api_batch *batch) {
    enum { NUMBERS_PER_KEY = 3 }; /* a key and a packed array's shape take as much text */
    double arrays = (double)call->scales * SK_NUCLEON_MOMENTS * ((double)call->component_count + 1);
    double sides = batch->band != API_NO_BAND ? API_BAND_SIDES : 0,
           rows = (double)shown_members(batch) + sides;
    return (api_contents){.packed = arrays * rows * (double)call->t_count,
                          .printed = arrays * (rows + NUMBERS_PER_KEY * (1 + sides)) +
                                     (double)call->t_count + (double)batch->members,
                          .results = (double)call->scales,
                          .warnings = SK_WARNINGS_USUAL};
}

bool api_moments_prepare(api_job *job, const api_field *root) {
    static const char *const KEYS[] = {"gpds", "source", "q2_from", "q2_to", "t", NULL};
    static const double FORWARD = 0;
    api_request *request = &job->request;
    moments_request *own = job->state = api_request_take(request, root, 1, sizeof *own);
    if (!own)
        return false;
    sk_moments_call *call = &own->call;
    *call = (sk_moments_call){&request->session, &own->nucleon, .t = &FORWARD, .t_count = 1};
    if (!api_read_settings(root, SK_MOMENT_CALL, KEYS, request) ||
        !api_read_nucleon(root, request, &own->nucleon) ||
        !api_read_scales(root, request, &call->q2_to, &call->scales) ||
        !api_read_t(root, request, &call->t, &call->t_count))
        return false;
    call->members = request->batch.members;
    if (!api_request_succeeds(request, sk_moments_prepare(call), root->problem))
        return false;
    job->demand = call->demand;
    api_writer_demand(request->encoding, contents_of(call, &request->batch), job);
    return true;
}

/* Arrays in the writer's store, for each moment and for each component and the total. */
typedef const double *moment_arrays[SK_NUCLEON_MOMENTS][SK_TOTAL + 1];

static void write_moments(api_writer *writer, const sk_moments_call *call, moment_arrays arrays,
                          size_t offset, size_t rows) {
    for (sk_nucleon_moment moment = 0; moment < SK_NUCLEON_MOMENTS; moment++) {
        api_write_open(writer, SK_NUCLEON_MOMENT_NAMES[moment]);
        for (size_t i = 0; i <= call->component_count; i++) {
            int slot = sk_moment_slot(call, moment, i);
            if (slot >= 0)
                api_write_array(writer, sk_moment_slot_name(slot), arrays[moment][slot] + offset,
                                rows, call->t_count);
        }
        api_write_close(writer);
    }
}

static void write_result(api_writer *writer, const sk_moments_call *call, const api_batch *batch,
                         size_t scale) {
    moment_arrays shown = {{0}}, bands = {{0}};
    size_t count = shown_members(batch) * call->t_count;
    for (sk_nucleon_moment moment = 0; moment < SK_NUCLEON_MOMENTS; moment++) {
        for (size_t i = 0; i <= call->component_count; i++) {
            int slot = sk_moment_slot(call, moment, i);
            if (slot < 0)
                continue;
            const double *values = sk_moments_at(call, scale, moment, slot);
            shown[moment][slot] =
                memcpy(api_writer_take(writer, count), values, count * sizeof *values);
            if (batch->band != API_NO_BAND)
                bands[moment][slot] =
                    api_band_of(writer, batch, values, call->t_count, call->t_count);
        }
    }
    api_write_number(writer, "q2", call->q2_to[scale]);
    api_write_number(writer, "alpha_s", call->alpha_s[scale]);
    write_moments(writer, call, shown, 0,
                  batch->present && batch->band != API_BAND_ALONE ? batch->members : 0);
    if (batch->band == API_NO_BAND)
        return;
    api_write_open(writer, "band");
    for (size_t side = 0; side < API_BAND_SIDES; side++) {
        api_write_open(writer, API_BAND_SIDE_NAMES[side]);
        write_moments(writer, call, bands, side * call->t_count, 0);
        api_write_close(writer);
    }
    api_write_close(writer);
}

api_answer api_moments_answer(api_job *job) {
    sk_moments_call *call = &((moments_request *)job->state)->call;
    const api_request *request = &job->request;
    api_writer writer;
    api_problem problem;
    if (!api_writer_open(&writer, request, contents_of(call, &request->batch)))
        return api_writer_fail(&writer, NULL);
    if (!api_request_succeeds(request, sk_moments_run(call), &problem))
        return api_writer_fail(&writer, &problem);
    api_write_settings(&writer, &request->session.settings, SK_MOMENT_CALL);
    api_write_list(&writer, "t", call->t, call->t_count);
    api_write_members(&writer, &request->batch);
    api_write_warnings(&writer, &request->session.warnings);
    for (size_t s = 0; s < call->scales; s++) {
        api_buffer_text(&writer.json, s == 0 ? ",\"results\":[{" : ",{");
        write_result(&writer, call, &request->batch, s);
        api_buffer_text(&writer.json, s + 1 == call->scales ? "}]" : "}");
    }
    return api_writer_finish(&writer);
}
