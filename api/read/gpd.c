#include "api/read/gpd.h"

#include "api/formats/base64.h"
#include "api/read/model.h"

#include <limits.h>

static bool check_size(const api_field *field, const api_component *component,
                       const api_limits *limits) {
    return api_within_limit(field, component->members, "members", limits->batch, "--max-batch") &&
           api_within_limit(field, component->nodes, "values", limits->nodes, "--max-nodes");
}

static bool read_lists(const api_field *field, api_component *component, api_request *request) {
    json_t *first = json_array_get(field->value, 0);
    component->batch = json_is_array(first);
    component->members = component->batch ? json_array_size(field->value) : 1;
    component->nodes = json_array_size(component->batch ? first : field->value);
    if (component->nodes == 0)
        return api_refuse(field, "wrong_length", "Expected a value for each node, but got none.");
    if (!check_size(field, component, request->limits))
        return false;
    /* Before allocating, so that a long first row cannot claim memory for rows that are short. */
    for (size_t m = 0; component->batch && m < component->members; m++) {
        api_field row = api_item(field, m);
        if (json_array_size(row.value) != component->nodes)
            return api_expected(&row, "a list of %zu numbers, like the batch's first member",
                                component->nodes);
    }
    double *values =
        api_request_take(request, field, component->members, component->nodes * sizeof *values);
    component->values = values;
    for (size_t m = 0; values && m < component->members; m++) {
        api_field row = component->batch ? api_item(field, m) : *field;
        if (!api_read_numbers(&row, values + m * component->nodes))
            return false;
    }
    return values != NULL;
}

static bool read_shape(const api_field *packed, api_component *component,
                       const api_limits *limits) {
    api_field shape = api_member(packed, "shape");
    size_t axes = json_array_size(shape.value);
    if (axes != 1 && axes != 2)
        return api_expected(&shape, "[nodes] or [members, nodes]");
    api_field first = api_item(&shape, 0), last = api_item(&shape, axes - 1);
    long members = 1, nodes = 0;
    if ((axes == 2 && !api_read_whole(&first, 1, INT_MAX, &members)) ||
        !api_read_whole(&last, 1, INT_MAX, &nodes))
        return false;
    *component =
        (api_component){.members = (size_t)members, .nodes = (size_t)nodes, .batch = axes == 2};
    return check_size(&shape, component, limits);
}

static bool read_base64(const api_field *packed, api_component *component, api_request *request) {
    api_field text = api_member(packed, "base64");
    if (!json_is_string(text.value))
        return api_expected(&text, "little-endian float64 values as base64 text");
    size_t length = json_string_length(text.value), capacity = length / 4 * 3 + 3, size = 0;
    size_t count = component->members * component->nodes;
    double *values = api_request_take(request, &text, capacity, 1);
    if (!values)
        return false;
    if (!api_base64_decode(json_string_value(text.value), length, values, capacity, &size))
        return api_expected(&text, "base64, in the standard alphabet");
    if (size % sizeof *values != 0 || size / sizeof *values != count)
        return api_refuse(&text, "wrong_length",
                          "Expected %zu float64 values of 8 bytes, as \"shape\" says, but got %zu "
                          "bytes.",
                          count, size);
    component->values = values;
    return true;
}

static bool read_offset(const api_field *packed, const api_document *document,
                        api_component *component) {
    api_field field = api_member(packed, "offset");
    size_t count = component->members * component->nodes;
    long offset = 0;
    if (!document->raw)
        return api_refuse(&field, "bad_value",
                          "\"offset\" belongs in a binary body. In JSON, use \"base64\".");
    if (!api_read_whole(&field, 0, (long)document->raw_count, &offset))
        return false;
    if (count > document->raw_count - (size_t)offset)
        return api_refuse(&field, "wrong_length",
                          "Expected %zu values from offset %ld, but the body has %zu in all.",
                          count, offset, document->raw_count);
    component->values = document->raw + offset;
    return true;
}

static bool read_component(const api_field *field, skew_component which,
                           const api_document *document, api_request *request) {
    static const char *const ANY[] = {"model", "base64", "shape", "offset", NULL};
    static const char *const MODEL[] = {"model", NULL};
    static const char *const BASE64[] = {"base64", "shape", NULL};
    static const char *const RAW[] = {"offset", "shape", NULL};
    api_component *component = &request->gpd[which];
    if (json_is_array(field->value))
        return read_lists(field, component, request);
    if (json_object_size(field->value) == 0)
        return api_expected(field, "a list of numbers, a list of such lists, "
                                   "{\"base64\": ..., \"shape\": ...} or {\"model\": ...}");
    if (!api_read_object(field, ANY))
        return false;
    if (json_object_get(field->value, "model"))
        return api_read_object(field, MODEL) && api_read_models(field, which, request);
    bool raw = json_object_get(field->value, "offset");
    return api_read_object(field, raw ? RAW : BASE64) &&
           read_shape(field, component, request->limits) &&
           (raw ? read_offset(field, document, component) : read_base64(field, component, request));
}

static bool find_layout(const api_field *gpd, api_request *request) {
    static const char *const KEYS[] = {"non_singlet", "quark", "gluon", "d", "u",
                                       "s",           "c",     "b",     "t", NULL};
    if (!api_read_object(gpd, KEYS))
        return false;
    size_t keys = json_object_size(gpd->value);
    bool non_singlet = json_object_get(gpd->value, "non_singlet");
    bool quark = json_object_get(gpd->value, "quark"), gluon = json_object_get(gpd->value, "gluon");
    size_t flavors = keys - non_singlet - quark - gluon;
    request->layout = non_singlet ? SKEW_NON_SINGLET : quark ? SKEW_SINGLET : SKEW_FLAVORS;
    if (non_singlet ? keys > 1 : quark == (flavors > 0))
        return api_refuse(gpd, "bad_layout",
                          "Expected one of three layouts: \"non_singlet\" alone; \"quark\" and "
                          "\"gluon\"; or \"gluon\" and any of \"d\", \"u\", \"s\", \"c\", \"b\", "
                          "\"t\". Got %s.",
                          keys == 0   ? "no key"
                          : keys == 1 ? "\"gluon\" alone"
                                      : "a mixture");
    api_field missing = api_member(gpd, "gluon");
    return non_singlet || gluon ||
           api_expected(&missing, "it beside the quarks, as zeros if there is none, or evolve a "
                                  "\"non_singlet\" alone");
}

/* All components have the same nodes, and all batches the same members. */
static bool check_agreement(const api_field *field, const api_component *component,
                            api_request *request) {
    if (component->batch && request->batch && component->members != request->members)
        return api_refuse(field, "wrong_length",
                          "Expected %zu members, like the other components, but got %zu.",
                          request->members, component->members);
    if (component->batch) {
        request->batch = true;
        request->members = component->members;
    }
    for (const api_component *other = request->gpd; other < component; other++)
        if (other->values && component->values && other->nodes != component->nodes)
            return api_refuse(
                field->parent, "wrong_length",
                "Expected as many values in each component, but \"%s\" has %zu and \"%s\" has %zu.",
                skew_component_name(request->layout, (skew_component)(other - request->gpd)),
                other->nodes, field->key, component->nodes);
    return true;
}

bool api_read_gpd(const api_field *root, const api_document *document, api_request *request) {
    api_field gpd = api_member(root, "gpd");
    if (!find_layout(&gpd, request))
        return false;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const char *name = skew_component_name(request->layout, c);
        api_field field = api_member(&gpd, name ? name : "");
        if (field.value && !(read_component(&field, c, document, request) &&
                             check_agreement(&field, &request->gpd[c], request)))
            return false;
    }
    return true;
}

bool api_check_gpd(const api_field *root, const api_request *request) {
    api_field gpd = api_member(root, "gpd");
    size_t nodes = skew_grid_size(request->grid);
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const api_component *component = &request->gpd[c];
        if (!component->values && !component->models)
            continue;
        api_field field = api_member(&gpd, skew_component_name(request->layout, c));
        if (component->values && component->nodes != nodes)
            return api_refuse(&field, "wrong_length",
                              "Expected %zu values, one for each node of the grid, but got %zu. "
                              "/v1/grid lists the nodes.",
                              nodes, component->nodes);
        if (!api_check_models(&field, c, request))
            return false;
    }
    return true;
}
