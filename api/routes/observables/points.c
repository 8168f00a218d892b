#include "api/routes/observables/points.h"

#include "api/read/array.h"

#include <string.h>

static bool count_points(const api_field *field, size_t count, const api_request *request,
                         sk_column *column) {
    column->count = count;
    return count > 0
               ? api_within_limit(field, count, "points", request->limits->points, "--max-points")
               : api_expected(field, "a list with an item for each point, or one for all");
}

/* Room for a list's items, or for one. */
static double *take_items(const api_field *field, api_request *request, sk_column *column) {
    column->is_list = json_is_array(field->value);
    if (!count_points(field, column->is_list ? json_array_size(field->value) : 1, request, column))
        return NULL;
    double *values = api_request_take(request, field, column->count, sizeof *values);
    column->values = values;
    return values;
}

static bool read_numbers(const api_field *field, bool flags, api_request *request,
                         sk_column *column) {
    if (json_is_object(field->value) && api_is_array(field)) {
        api_shape shape;
        column->is_list = true;
        return api_read_shape(field, 1, 1, "[points]", &shape) &&
               count_points(field, shape.count, request, column) &&
               (column->values = api_read_packed(request, field, shape.count));
    }
    double *values = take_items(field, request, column);
    for (size_t i = 0; values && i < column->count; i++) {
        api_field item = column->is_list ? api_item(field, i) : *field;
        if (json_is_number(item.value))
            values[i] = json_number_value(item.value);
        else if (json_is_null(item.value) || (flags && json_is_boolean(item.value)))
            values[i] = json_is_null(item.value) ? NAN : (double)json_is_true(item.value);
        else
            return api_expected(&item, flags ? "true, false or null" : "a number, or null");
    }
    return values != NULL;
}

static bool add_name(const api_field *item, api_request *request, const char **names,
                     size_t *count) {
    if (!json_is_string(item->value))
        return api_expected(item, "a name");
    size_t size = json_string_length(item->value) + 1;
    char *copy = api_request_take(request, item, size, 1);
    names[(*count)++] = copy ? memcpy(copy, json_string_value(item->value), size) : NULL;
    return copy != NULL;
}

static bool read_indexed_names(const api_field *field, api_request *request, sk_column *column) {
    static const char *const KEYS[] = {"names", "index", NULL};
    api_field list = api_member(field, "names"), index = api_member(field, "index");
    size_t count = json_array_size(list.value);
    if (!api_read_object(field, KEYS))
        return false;
    if (!json_is_array(list.value))
        return api_expected(&list, "a list of names");
    if (!api_within_limit(&list, count, "names", request->limits->points, "--max-points"))
        return false;
    const char **names = api_request_take(request, field, count + 1, sizeof *names);
    column->names = names;
    for (size_t i = 0; names && i < count; i++) {
        api_field item = api_item(&list, i);
        if (!add_name(&item, request, names, &column->name_count))
            return false;
    }
    return names && read_numbers(&index, false, request, column);
}

static bool read_names(const api_field *field, api_request *request, sk_column *column) {
    if (json_is_object(field->value))
        return read_indexed_names(field, request, column);
    double *indices = take_items(field, request, column);
    const char **names =
        indices ? api_request_take(request, field, column->count, sizeof *names) : NULL;
    column->names = names;
    for (size_t i = 0; names && i < column->count; i++) {
        api_field item = column->is_list ? api_item(field, i) : *field;
        if (!json_is_string(item.value) && !json_is_null(item.value))
            return api_expected(&item, "a name, or null");
        if (!sk_column_add_name(column, names, json_string_value(item.value),
                                &request->session.arena, &indices[i]))
            return api_fail_memory(field->problem);
    }
    return names != NULL;
}

bool api_read_columns(const api_field *root, api_request *request, sk_columns *columns) {
    const char *keys[SK_COLUMNS + 3] = {[SK_COLUMNS] = "collaboration", "reference"};
    memcpy(keys, sk_column_names, SK_COLUMNS * sizeof *keys);
    api_field points = api_member(root, "points");
    if (!json_is_object(points.value))
        return api_expected(
            &points,
            "an object of lists, such as {\"observable\": \"A_LU\", \"beam_energy\": 10.6, "
            "\"xb\": 0.3, \"q2\": 4, \"t\": -0.4, \"phi_deg\": [30, 90]}");
    if (!api_read_object(&points, keys))
        return false;
    for (sk_column_id id = 0; id < SK_COLUMNS; id++) {
        api_field field = api_member(&points, keys[id]);
        if (field.value &&
            !(sk_column_holds_names(id)
                  ? read_names(&field, request, &columns->of[id])
                  : read_numbers(&field, id == SK_COLUMN_WEIGHTED, request, &columns->of[id])))
            return false;
    }
    return api_request_succeeds(request, sk_columns_count(columns, &request->session.refusal),
                                root->problem);
}
