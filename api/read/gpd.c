#include "api/read/gpd.h"

#include "api/read/array.h"
#include "api/read/model.h"

static bool check_size(const api_field *field, const api_component *component,
                       const api_limits *limits) {
    return api_within_limit(field, component->members, "members", limits->batch, "--max-batch") &&
           api_within_limit(field, component->nodes, "values", limits->nodes, "--max-nodes");
}

static bool read_lists(const api_field *field, api_component *component, api_request *request) {
    json_t *first = json_array_get(field->value, 0);
    bool batch = json_is_array(first);
    component->members = batch ? json_array_size(field->value) : 1;
    component->nodes = json_array_size(batch ? first : field->value);
    if (component->nodes == 0)
        return api_refuse(field, "wrong_length", "Expected a value for each node, but got none.");
    if (!check_size(field, component, request->limits))
        return false;
    /* Before allocating, so that a long first row cannot claim memory for rows that are short. */
    for (size_t m = 0; batch && m < component->members; m++) {
        api_field row = api_item(field, m);
        if (json_array_size(row.value) != component->nodes)
            return api_expected(&row, "a list of %zu numbers, like the batch's first member",
                                component->nodes);
    }
    double *values =
        api_request_take(request, field, component->members, component->nodes * sizeof *values);
    component->values = values;
    for (size_t m = 0; values && m < component->members; m++) {
        api_field row = batch ? api_item(field, m) : *field;
        if (!api_read_numbers(&row, values + m * component->nodes))
            return false;
    }
    return values && (!batch || api_join_batch(request, field, component->members));
}

static bool read_values(const api_field *field, api_component *component, api_request *request) {
    if (json_is_array(field->value))
        return read_lists(field, component, request);
    if (!api_is_array(field))
        return api_expected(
            field, "a list of numbers, a list of such lists, or {\"base64\": ..., \"shape\": ...}");
    api_field lengths = api_member(field, "shape");
    api_shape shape;
    if (!api_read_shape(field, 1, 2, "[nodes] or [members, nodes]", &shape))
        return false;
    component->members = shape.axes == 2 ? shape.lengths[0] : 1;
    component->nodes = shape.lengths[shape.axes - 1];
    return check_size(&lengths, component, request->limits) &&
           (component->values = api_read_packed(request, field, shape.count)) &&
           (shape.axes == 1 || api_join_batch(request, field, component->members));
}

static bool read_component(const api_field *field, skew_component which, api_request *request) {
    static const char *const ANY[] = {"model", "values", "base64", "shape", "offset", NULL};
    static const char *const SUM[] = {"model", "values", NULL};
    api_component *component = &request->gpd[which];
    if (json_is_array(field->value))
        return read_values(field, component, request);
    if (json_object_size(field->value) == 0)
        return api_expected(field, "a list of numbers, a list of such lists, "
                                   "{\"base64\": ..., \"shape\": ...} or {\"model\": ...}");
    if (!api_read_object(field, ANY))
        return false;
    api_field model = api_member(field, "model"), values = api_member(field, "values");
    if (!model.value && !values.value)
        return read_values(field, component, request);
    return api_read_object(field, SUM) &&
           (!values.value || read_values(&values, component, request)) &&
           (!model.value || api_read_models(&model, which, request));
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

/* All components have the same nodes. */
static bool check_agreement(const api_field *field, const api_component *component,
                            const api_request *request) {
    for (const api_component *other = request->gpd; other < component; other++)
        if (other->values && component->values && other->nodes != component->nodes)
            return api_refuse(
                field->parent, "wrong_length",
                "Expected as many values in each component, but \"%s\" has %zu and \"%s\" has %zu.",
                skew_component_name(request->layout, (skew_component)(other - request->gpd)),
                other->nodes, field->key, component->nodes);
    return true;
}

bool api_read_gpd(const api_field *root, api_request *request) {
    api_field gpd = api_member(root, "gpd");
    if (!find_layout(&gpd, request))
        return false;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const char *name = skew_component_name(request->layout, c);
        api_field field = api_member(&gpd, name ? name : "");
        if (field.value && !(read_component(&field, c, request) &&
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
        if (!component->values)
            continue;
        api_field field = api_member(&gpd, skew_component_name(request->layout, c));
        if (component->nodes != nodes)
            return api_refuse(&field, "wrong_length",
                              "Expected %zu values, one for each node of the grid, but got %zu. "
                              "/v1/grid lists the nodes.",
                              nodes, component->nodes);
    }
    return api_check_models(root, request, request->grid, 0, 0);
}
