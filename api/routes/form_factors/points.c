#include "api/routes/form_factors/points.h"

#include "api/read/array.h"

#include <math.h>
#include <stdint.h>

typedef enum { XI, Q2, T, Q2_OUT, COLUMNS } column;
static const char *const KEYS[] = {"xi", "q2", "t", "q2_out", NULL};

typedef struct {
    api_field field;
    double *values;
    size_t count;
} list;

/* A point's own number, or the one for all. `item` is room for the field. */
static const api_field *field_of(const api_field *values, size_t point, api_field *item) {
    *item = api_item(values, point);
    return api_is_array(values) ? item : values;
}

static bool check_value(const list *own, column which, size_t point, bool may_be_real) {
    double value = own->values[point];
    api_field item;
    const api_field *field = field_of(&own->field, point, &item);
    if (which == XI)
        return (value != 0 && fabs(value) < 1) ||
               api_refuse(field, "bad_point", "Point %zu has xi = %g. Expected 0 < |xi| < 1.",
                          point, value);
    if (which == T)
        return value <= 0 ||
               api_refuse(field, "bad_t",
                          "Point %zu has t = %g. Expected t <= 0: if that is |t| or -t, give %g.",
                          point, value, -value);
    return value > 0 || (value == 0 && may_be_real) ||
           api_refuse(field, "bad_point",
                      "Point %zu has %s = %g. Expected a positive virtuality in GeV^2, whether the "
                      "photon is spacelike or timelike.",
                      point, KEYS[which], value);
}

static bool read_list(api_request *request, list *own, column which, bool double_dvcs) {
    bool needed = which == XI || which == Q2 || (which == Q2_OUT && double_dvcs);
    if (own->field.value && which == Q2_OUT && !double_dvcs)
        return api_refuse(&own->field, "bad_value",
                          "Only \"process\": \"ddvcs\" has a second virtuality. For \"tcs\", q2 is "
                          "the outgoing photon's.");
    if (!own->field.value && !needed)
        return true;
    if (!json_is_number(own->field.value) && !api_is_array(&own->field))
        return api_expected(&own->field, "a list with a number for each point, or one for all");
    own->values = api_read_one_or_list(request, &own->field, "points", request->limits->points,
                                       "--max-points", &own->count);
    for (size_t point = 0; own->values && point < own->count; point++)
        if (!check_value(own, which, point, double_dvcs))
            return false;
    return own->values != NULL;
}

/* Repeats a lone number for each point. */
static bool widen(api_request *request, list *own, const list *longest) {
    if (api_is_array(&own->field))
        return own->count == longest->count ||
               api_refuse(&own->field, "wrong_length",
                          "Expected %zu numbers, as \"%s\" has, but got %zu. One number for all "
                          "points goes without brackets.",
                          longest->count, longest->field.key, own->count);
    double value = own->values ? own->values[0] : 0;
    own->values = api_request_take(request, &own->field, longest->count, sizeof value);
    for (size_t point = 0; own->values && point < longest->count; point++)
        own->values[point] = value;
    return own->values != NULL;
}

bool api_read_points(const api_field *root, api_request *request, api_data_set *set) {
    api_field points = api_member(root, "points");
    if (!json_is_object(points.value))
        return api_expected(&points, "an object of lists, such as {\"xi\": [0.01, 0.1], "
                                     "\"q2\": [8, 4], \"t\": -0.2}");
    if (!api_read_object(&points, KEYS))
        return false;
    list lists[COLUMNS], *longest = lists;
    for (column c = 0; c < COLUMNS; c++) {
        lists[c] = (list){.field = api_member(&points, KEYS[c])};
        if (!read_list(request, &lists[c], c, set->compton.process == SKEW_DOUBLE_DVCS))
            return false;
        longest = lists[c].count > longest->count ? &lists[c] : longest;
    }
    for (column c = 0; c < COLUMNS; c++)
        if (!widen(request, &lists[c], longest))
            return false;
    set->points =
        (skew_points){longest->count, lists[XI].values, lists[Q2].values, lists[Q2_OUT].values};
    set->t = lists[T].values;
    set->t_is_list = api_is_array(&lists[T].field);
    return true;
}

static bool refuse(const api_field *root, const api_data_set *set, skew_status status,
                   size_t point) {
    if (point == SIZE_MAX) {
        bool of_coupling = status == SKEW_ERROR_COUPLING || status == SKEW_ERROR_MASSES;
        api_field field = api_member(root, of_coupling ? "coupling" : "q2_from");
        return api_refuse_status(&field, status);
    }
    api_field points = api_member(root, "points"), item;
    api_field values = api_member(&points, KEYS[status == SKEW_ERROR_XI ? XI : Q2]);
    const api_field *field = field_of(&values, point, &item);
    if (status == SKEW_ERROR_XI)
        return api_refuse(field, skew_status_name(status),
                          "Point %zu has xi = %.12g. Expected |xi| from 1e-14 to 1 - 1e-9.", point,
                          set->points.xi[point]);
    return api_refuse(field, skew_status_name(status), "Point %zu has the scale mu^2 = %g. %s.",
                      point, skew_compton_scale(&set->compton, &set->points, point),
                      skew_status_message(status));
}

bool api_check_points(const api_field *root, api_request *request, api_data_set *set) {
    size_t point = SIZE_MAX;
    skew_status status = skew_compton_check(&set->compton, &set->points, &point);
    if (status != SKEW_OK)
        return refuse(root, set, status, point);
    double low = INFINITY, high = 0;
    for (point = 0; point < set->points.count; point++) {
        double scale = skew_compton_scale(&set->compton, &set->points, point);
        low = scale < low ? scale : low;
        high = scale > high ? scale : high;
    }
    set->lowest_scale = low;
    request->q2_low = fmin(low, request->evolution.q2_from);
    request->q2_high = fmax(high, request->evolution.q2_from);
    return true;
}
