#include "engine/calls/observables/prepared.h"

#include "engine/support/parallel.h"

#include <stdlib.h>
#include <string.h>

enum { SERIES_PER_TASK = 32 };

/* Followed by the names and the numbers of each column that says what is predicted. Measurements
 * are not among those, so the replicas of a data set share its entry. */
typedef struct {
    char kind[8];
    double scheme, digits, q2_from, scale_ratio, most_bins, points;
    size_t counts[SK_KINEMATIC_COLUMNS], name_counts[SK_KINEMATIC_COLUMNS];
} set_key;

typedef struct {
    char kind[8];
    uint64_t set, elastic, axis, order;
} forms_key;

static sk_data_options options_of(const sk_observable_call *call) {
    const sk_settings *settings = &call->session->settings;
    return (sk_data_options){
        call->conventions.scheme, sk_whole(settings, SK_SET_DIGITS),
        sk_has_gpds(call) && sk_whole(settings, SK_SET_EVOLVE) ? call->nucleon.gpds[0]->q2 : 0,
        sk_number(settings, SK_SET_SCALE_RATIO), call->most_bins};
}

static size_t append(char *key, size_t size, const void *bytes, size_t count) {
    if (key && count > 0)
        memcpy(key + size, bytes, count);
    return size + count;
}

/* Gives their size, and writes them unless `key` is NULL. */
static size_t write_columns(const sk_columns *columns, char *key) {
    size_t size = 0;
    for (const sk_column *column = columns->of; column < columns->of + SK_KINEMATIC_COLUMNS;
         column++) {
        for (size_t i = 0; i < column->name_count; i++)
            size = append(key, size, column->names[i], strlen(column->names[i]) + 1);
        size = append(key, size, column->values, column->count * sizeof *column->values);
    }
    return size;
}

static void destroy_set(void *set) {
    sk_data_set_destroy(set);
}

static void release_set(void *context) {
    const sk_observable_call *call = context;
    sk_cache_release(call->session->store->cache, call->entry);
}

static skew_status build_set(void *context, sk_cache_value *value) {
    const sk_observable_call *call = context;
    sk_data_options options = options_of(call);
    sk_data_set *set;
    skew_status status =
        sk_data_set_create(&call->columns, &options, &set, &call->session->refusal);
    if (status == SKEW_OK)
        *value = (sk_cache_value){set, destroy_set, set->bytes};
    return status;
}

static forms_key forms_key_of(const sk_observable_call *call) {
    const sk_conventions *conventions = &call->conventions;
    return (forms_key){"forms", sk_cache_serial(call->entry), conventions->elastic,
                       conventions->axis, (uint64_t)conventions->order};
}

static size_t forms_bytes(const sk_observable_call *call) {
    size_t order = (size_t)call->conventions.order;
    return call->set->form_count * order * order * sizeof(double);
}

static void demand_forms(sk_observable_call *call) {
    forms_key key = forms_key_of(call);
    /* Each argument has an amplitude at every angle, and a trace with each other argument. */
    double order = call->conventions.order;
    double seconds =
        sk_work_seconds(SK_WORK_VALUE, (double)call->set->form_count * order * (400 + 25 * order));
    bool cached =
        sk_cache_contains(call->session->store->cache, (sk_cache_key){&key, NULL, sizeof key, 0});
    call->demand.seconds += seconds;
    call->demand.cached_seconds += cached ? seconds : 0;
    call->demand.bytes += cached ? 0 : (double)(forms_bytes(call) + call->set->bytes);
}

skew_status sk_prepare_data_set(sk_observable_call *call) {
    skew_session *session = call->session;
    sk_data_options options = options_of(call);
    set_key head = {"points",
                    options.scheme,
                    options.digits,
                    options.q2_from,
                    options.scale_ratio,
                    (double)options.most_bins,
                    .points = (double)call->columns.count};
    for (int id = 0; id < SK_KINEMATIC_COLUMNS; id++) {
        head.counts[id] = call->columns.of[id].count;
        head.name_counts[id] = call->columns.of[id].name_count;
    }
    size_t size = write_columns(&call->columns, NULL);
    char *tail = malloc(size + 1);
    if (!tail)
        return sk_refuse_memory(&session->refusal);
    write_columns(&call->columns, tail);
    skew_status status = sk_cache_acquire(
        session->store->cache, (sk_cache_key){&head, tail, sizeof head, size},
        (sk_cache_recipe){build_set, call, .watched = &session->workspace}, &call->entry);
    free(tail);
    if (status == SKEW_ERROR_MEMORY || status == SKEW_ERROR_STOPPED)
        return sk_refuse_status(&session->refusal, status, "");
    if (status != SKEW_OK)
        return status;
    if (!sk_arena_defer(&session->arena, release_set, call))
        return sk_refuse_memory(&session->refusal);
    call->set = sk_cache_object(call->entry);
    demand_forms(call);
    return SKEW_OK;
}

typedef struct {
    const sk_observable_call *call;
    double *forms;
} forms_order;

static skew_status fill_forms(void *context, size_t task, int worker) {
    const forms_order *order = context;
    const sk_observable_call *call = order->call;
    size_t first = task * SERIES_PER_TASK, left = call->set->series.count - first;
    if (worker == 0 && sk_workspace_stopped(&call->session->workspace))
        return SKEW_ERROR_STOPPED;
    sk_data_set_forms(call->set, &call->conventions, first,
                      left < SERIES_PER_TASK ? left : SERIES_PER_TASK, order->forms);
    return SKEW_OK;
}

static skew_status build_forms(void *context, sk_cache_value *value) {
    forms_order *order = context;
    const sk_observable_call *call = order->call;
    if (!(order->forms = malloc(forms_bytes(call) + 1)))
        return SKEW_ERROR_MEMORY;
    skew_status status = sk_parallel(
        sk_session_threads(call->session),
        (call->set->series.count + SERIES_PER_TASK - 1) / SERIES_PER_TASK, fill_forms, order);
    if (status == SKEW_OK)
        *value = (sk_cache_value){order->forms, free, forms_bytes(call)};
    else
        free(order->forms);
    return status;
}

skew_status sk_acquire_forms(const sk_observable_call *call, sk_cache_entry **entry) {
    skew_session *session = call->session;
    forms_key key = forms_key_of(call);
    forms_order order = {call, NULL};
    return sk_refuse_status(
        &session->refusal,
        sk_cache_acquire(session->store->cache, (sk_cache_key){&key, NULL, sizeof key, 0},
                         (sk_cache_recipe){build_forms, &order, .watched = &session->workspace},
                         entry),
        "");
}
