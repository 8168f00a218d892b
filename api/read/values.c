#include "api/read/values.h"

#include "api/read/array.h"

static bool check_size(const api_field *field, const api_values *component,
                       const api_limits *limits) {
    return api_within_limit(field, component->members, "members", limits->batch, "--max-batch") &&
           api_within_limit(field, component->nodes, "values", limits->nodes, "--max-nodes");
}

static bool read_lists(const api_field *field, api_values *component, api_request *request) {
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

bool api_read_values(const api_field *field, api_values *component, api_request *request) {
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
