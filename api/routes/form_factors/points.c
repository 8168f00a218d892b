#include "api/routes/form_factors/points.h"

#include "api/read/array.h"
#include "api/read/names.h"
#include "engine/qcd/masses.h"

typedef enum { XI, XB, W, Q2, T, Q2_OUT, TARGET, COLUMNS } column;
static const char *const PATHS[COLUMNS] = {"/points/xi",    "/points/xb", "/points/w",
                                           "/points/q2",    "/points/t",  "/points/q2_out",
                                           "/points/target"};
static const char *const KEYS[] = {"xi", "xb", "w", "q2", "t", "q2_out", "target", NULL};
static const char *const TARGETS[] = {"proton", "neutron", NULL};

typedef struct {
    api_field field;
    double *values;
    size_t count;
    bool lone;
} list;

/* A point's own number, or the one for all. */
static api_field field_of(const list *own, size_t point) {
    return own->lone ? own->field : api_item(&own->field, point);
}

static bool check_value(const list *own, column which, size_t point, bool may_be_real) {
    double value = own->values[point];
    bool good = which == XI   ? value != 0 && fabs(value) < 1
                : which == XB ? value > 0 && value < 1
                : which == T  ? value <= 0
                              : which == W || value > 0 || (value == 0 && may_be_real);
    if (good)
        return true;
    api_field field = field_of(own, point);
    if (which == T)
        return api_refuse(&field, "bad_t",
                          "Point %zu has t = %g. Expected t <= 0: if that is |t| or -t, give %g.",
                          point, value, -value);
    return api_refuse(
        &field, "bad_point", "Point %zu has %s = %g. Expected %s.", point, KEYS[which], value,
        which == XI ? "0 < |xi| < 1"
        : which == XB
            ? "0 < xb < 1"
            : "a positive virtuality in GeV^2, whether the photon is spacelike or timelike");
}

static bool read_list(api_request *request, list *own, column which, bool needed,
                      const sk_process *process) {
    if (!own->field.value && !needed)
        return true;
    if (which == Q2_OUT && !process->second_photon)
        return api_refuse(&own->field, "bad_value",
                          "Only \"process\": \"ddvcs\" has a second virtuality. For \"tcs\", q2 is "
                          "the outgoing photon's.");
    if ((which == XB || which == W) && (process->timelike || process->second_photon))
        return api_refuse(&own->field, "bad_value",
                          "With a timelike photon, xi is not xb / (2 - xb). Give \"xi\" itself.");
    if (which == TARGET) {
        own->lone = json_is_string(own->field.value);
        return (own->values = api_read_choices(request, &own->field, TARGETS, &own->count)) != NULL;
    }
    if (!json_is_number(own->field.value) && !api_is_array(&own->field))
        return api_expected(&own->field, "a list with a number for each point, or one for all");
    own->lone = !api_is_array(&own->field);
    own->values = api_read_one_or_list(request, &own->field, "points", request->limits->points,
                                       "--max-points", &own->count);
    for (size_t point = 0; own->values && point < own->count; point++)
        if (!check_value(own, which, point, process->second_photon))
            return false;
    return own->values != NULL;
}

/* Repeats a lone number for each point, and 0 for one that is absent. */
static bool widen(api_request *request, list *own, const list *longest) {
    if (!own->lone)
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

static bool find_targets(api_request *request, const list *targets, sk_form_factor_call *call) {
    bool *neutron = NULL;
    for (size_t point = 0; point < call->points.count && targets->field.value; point++) {
        if (targets->values[point] != 1)
            continue;
        if (!neutron && !(neutron = sk_arena_zeros(&request->session.arena, call->points.count,
                                                   sizeof *neutron)))
            return api_fail_memory(targets->field.problem);
        neutron[point] = true;
    }
    call->neutron = neutron;
    return true;
}

/* In place. */
static bool find_xi(const list *given, column which, const sk_form_factor_call *call) {
    for (size_t point = 0; point < call->points.count && which != XI; point++) {
        double mass = call->neutron && call->neutron[point] ? SK_NEUTRON_MASS : SK_PROTON_MASS;
        double value = given->values[point], q2 = call->points.q2[point];
        if (which == W && !(value > mass)) {
            api_field field = field_of(given, point);
            return api_refuse(
                &field, "bad_point",
                "Point %zu has w = %g. Expected more than the target's mass, %.4f GeV.", point,
                value, mass);
        }
        double xb = which == W ? q2 / (value * value + q2 - mass * mass) : value;
        given->values[point] = xb / (2 - xb);
    }
    return true;
}

static bool choose_skewness(const list *lists, column *chosen) {
    *chosen = COLUMNS;
    for (column c = XI; c <= W; c++) {
        if (lists[c].field.value && *chosen != COLUMNS)
            return api_refuse(&lists[c].field, "bad_value",
                              "\"%s\" and \"%s\" both fix the skewness. Give one of them.",
                              KEYS[*chosen], KEYS[c]);
        *chosen = lists[c].field.value ? c : *chosen;
    }
    *chosen = *chosen == COLUMNS ? XI : *chosen;
    return true;
}

bool api_read_points(const api_field *root, api_request *request, sk_form_factor_call *call) {
    const sk_process *process =
        sk_process_find(sk_whole(&request->session.settings, SK_SET_PROCESS));
    api_field points = api_member(root, "points");
    if (!json_is_object(points.value))
        return api_expected(&points, "an object of lists, such as {\"xi\": [0.01, 0.1], "
                                     "\"q2\": [8, 4], \"t\": -0.2}");
    list lists[COLUMNS], *longest = lists;
    for (column c = 0; c < COLUMNS; c++)
        lists[c] = (list){api_member(&points, KEYS[c]), .lone = true};
    column skewness = XI;
    if (!api_read_object(&points, KEYS) || !choose_skewness(lists, &skewness))
        return false;
    for (column c = 0; c < COLUMNS; c++) {
        if (!read_list(request, &lists[c], c,
                       c == skewness || c == Q2 || (c == Q2_OUT && process->second_photon),
                       process))
            return false;
        longest = lists[c].count > longest->count ? &lists[c] : longest;
    }
    for (column c = 0; c < COLUMNS; c++) {
        if ((lists[c].field.value || c == T) && !widen(request, &lists[c], longest))
            return false;
        if (c == skewness || c > W)
            api_request_alias(request,
                              (api_alias){PATHS[c == skewness ? XI : c], PATHS[c], lists[c].lone});
    }
    call->points = (skew_points){longest->count, lists[skewness].values, lists[Q2].values,
                                 lists[Q2_OUT].values};
    call->t = lists[T].values;
    return find_targets(request, &lists[TARGET], call) && find_xi(&lists[skewness], skewness, call);
}
