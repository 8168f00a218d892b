#include "api/routes/observables/input.h"

#include "api/read/array.h"
#include "api/read/nucleon.h"
#include "api/read/settings.h"

#include <stdio.h>
#include <string.h>

static bool has_each_point(const api_field *field, size_t count, size_t points) {
    return count == points ||
           api_refuse(field, "wrong_length",
                      "Expected %zu numbers, one for each point, but got %zu. One number for all "
                      "points goes without brackets.",
                      points, count);
}

static const double *read_packed(const api_field *field, size_t points, api_request *request,
                                 bool *batch) {
    api_shape shape;
    if (!api_read_shape(field, 1, 2, "[points] or [members, points]", &shape) ||
        !has_each_point(field, shape.lengths[shape.axes - 1], points))
        return NULL;
    *batch = shape.axes == 2;
    return !*batch || api_join_batch(request, field, shape.lengths[0])
               ? api_read_packed_finite(request, field, shape.count)
               : NULL;
}

static const double *read_lists(const api_field *field, size_t points, api_request *request,
                                bool *batch) {
    *batch = json_is_array(json_array_get(field->value, 0));
    size_t members = *batch ? json_array_size(field->value) : 1;
    for (size_t member = 0; member < members; member++) {
        api_field row = *batch ? api_item(field, member) : *field;
        if (!has_each_point(&row, json_array_size(row.value), points))
            return NULL;
    }
    if (*batch && !api_join_batch(request, field, members))
        return NULL;
    double *values = api_request_take(request, field, members * points, sizeof *values);
    for (size_t member = 0; values && member < members; member++) {
        api_field row = *batch ? api_item(field, member) : *field;
        if (!api_read_numbers(&row, values + member * points))
            return NULL;
    }
    return values;
}

static const double *read_one(const api_field *field, size_t points, api_request *request) {
    double *same = api_request_take(request, field, points, sizeof *same),
           value = json_number_value(field->value);
    for (size_t point = 0; same && point < points; point++)
        same[point] = value;
    return same;
}

static bool read_part(const api_field *field, size_t points, api_request *request,
                      sk_given_part *part) {
    if (!field->value)
        return true;
    if (json_is_number(field->value))
        part->values = read_one(field, points, request);
    else if (api_is_array(field))
        part->values = (json_is_array(field->value) ? read_lists : read_packed)(
            field, points, request, &part->varies);
    else
        api_expected(field,
                     "one number, a list with one for each point, or a list of those for a batch");
    return part->values != NULL;
}

static bool read_cffs(const api_field *cffs, api_request *request, sk_observable_call *call) {
    static const char *const PARTS[] = {[SK_RE] = "re", [SK_IM] = "im", NULL};
    if (!api_read_object(cffs, SK_FORM_FACTOR_NAMES))
        return false;
    for (int f = 0; f < SK_ALL_FORM_FACTORS; f++) {
        api_field one = api_member(cffs, SK_FORM_FACTOR_NAMES[f]);
        if (one.value && !api_read_object(&one, PARTS))
            return false;
        for (int part = 0; part < SK_COMPLEX; part++) {
            api_field field = api_member(&one, PARTS[part]);
            if (!read_part(&field, call->columns.count, request, &call->given[f][part]))
                return false;
        }
    }
    return true;
}

static bool read_meson(const api_field *item, api_request *request, sk_meson_amplitude *meson) {
    sk_settings settings = request->session.settings;
    if (!api_read_group(item, "meson", &settings))
        return false;
    skew_status status = sk_settings_meson(&settings, meson, &request->session.refusal);
    if (api_request_succeeds(request, status, item->problem))
        return true;
    snprintf(item->problem->pointer, sizeof item->problem->pointer, "/mesons/%zu%s", item->index,
             request->session.refusal.field + strlen("/meson"));
    return false;
}

static bool read_mesons(const api_field *list, api_request *request,
                        sk_meson_amplitude mesons[SK_MESONS]) {
    bool given[SK_MESONS] = {0};
    for (skew_meson meson = 0; meson < SK_MESONS; meson++)
        mesons[meson] = sk_meson_asymptotic(meson);
    if (list->value && !json_is_array(list->value))
        return api_expected(list,
                            "a list such as [{\"name\": \"rho0\", \"decay_constant\": 0.216}]");
    for (size_t i = 0; i < json_array_size(list->value); i++) {
        api_field item = api_item(list, i);
        sk_meson_amplitude read;
        if (!read_meson(&item, request, &read))
            return false;
        if (given[read.meson])
            return api_refuse(&item, "bad_value", "%s is in the list twice. Give it once.",
                              SK_MESON_NAMES[read.meson]);
        given[read.meson] = true;
        mesons[read.meson] = read;
    }
    return true;
}

bool api_read_observable_input(const api_field *root, api_request *request,
                               sk_observable_call *call) {
    api_field cffs = api_member(root, "cffs"), gpds = api_member(root, "gpds"),
              mesons = api_member(root, "mesons");
    bool has_gpds = gpds.value || api_member(root, "source").value;
    double unused;
    if (!cffs.value && !has_gpds)
        return api_expected(&gpds, "GPDs such as {\"H\": {\"gpd\": ...}}, or \"source\": "
                                   "{\"name\": \"gk16\"}, or the form factors as \"cffs\"");
    if (cffs.value && has_gpds)
        return api_refuse(
            &cffs, "bad_value",
            "\"cffs\" are in place of \"gpds\" and \"source\". Give one or the other.");
    api_field from = api_member(root, "q2_from");
    return read_mesons(&mesons, request, call->mesons) &&
           (cffs.value ? api_read_number(&from, &unused) && read_cffs(&cffs, request, call)
                       : api_read_nucleon(root, request, &call->nucleon));
}
