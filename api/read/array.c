#include "api/read/array.h"

#include "api/formats/base64.h"

#include <limits.h>
#include <math.h>
#include <string.h>

bool api_is_array(const api_field *field) {
    return json_is_array(field->value) || json_object_get(field->value, "shape") ||
           json_object_get(field->value, "base64") || json_object_get(field->value, "offset");
}

bool api_read_shape(const api_field *packed, size_t fewest, size_t most, const char *forms,
                    api_shape *shape) {
    static const char *const BASE64[] = {"base64", "shape", NULL};
    static const char *const RAW[] = {"offset", "shape", NULL};
    api_field list = api_member(packed, "shape");
    *shape = (api_shape){.axes = json_array_size(list.value), .count = 1};
    if (!api_read_object(packed, json_object_get(packed->value, "offset") ? RAW : BASE64))
        return false;
    if (shape->axes < fewest || shape->axes > most)
        return api_expected(&list, "%s", forms);
    for (size_t axis = 0; axis < shape->axes; axis++) {
        api_field item = api_item(&list, axis);
        long length = 0;
        if (!api_read_whole(&item, 1, INT_MAX, &length))
            return false;
        shape->lengths[axis] = (size_t)length;
        if (__builtin_mul_overflow(shape->count, (size_t)length, &shape->count))
            shape->count = SIZE_MAX;
    }
    return true;
}

static const double *read_base64(api_request *request, const api_field *packed, size_t count) {
    api_field text = api_member(packed, "base64");
    if (!json_is_string(text.value)) {
        api_expected(&text, "little-endian float64 values as base64 text");
        return NULL;
    }
    size_t length = json_string_length(text.value), capacity = length / 4 * 3 + 3, size = 0;
    double *values = api_request_take(request, &text, capacity, 1);
    if (!values)
        return NULL;
    if (!api_base64_decode(json_string_value(text.value), length, values, capacity, &size))
        api_expected(&text, "base64, in the standard alphabet");
    else if (size % sizeof *values != 0 || size / sizeof *values != count)
        api_refuse(&text, "wrong_length",
                   "Expected %zu float64 values of 8 bytes, as \"shape\" says, but got %zu bytes.",
                   count, size);
    else
        return values;
    return NULL;
}

static const double *read_offset(const api_document *document, const api_field *packed,
                                 size_t count) {
    api_field field = api_member(packed, "offset");
    long offset = 0;
    if (!document->raw) {
        api_refuse(&field, "bad_value",
                   "\"offset\" belongs in a binary body. In JSON, use \"base64\".");
        return NULL;
    }
    if (!api_read_whole(&field, 0, (long)document->raw_count, &offset))
        return NULL;
    if (count <= document->raw_count - (size_t)offset)
        return document->raw + offset;
    api_refuse(&field, "wrong_length",
               "Expected %zu values from offset %ld, but the body has %zu in all.", count, offset,
               document->raw_count);
    return NULL;
}

const double *api_read_packed(api_request *request, const api_field *packed, size_t count) {
    return json_object_get(packed->value, "offset") ? read_offset(request->document, packed, count)
                                                    : read_base64(request, packed, count);
}

const double *api_read_packed_finite(api_request *request, const api_field *packed, size_t count) {
    const double *values = api_read_packed(request, packed, count);
    if (!values)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(values[i])) {
            api_refuse(packed, "not_finite",
                       "Expected finite numbers, but got %g at index %zu, counting from 0.",
                       values[i], i);
            return NULL;
        }
    }
    return values;
}

double *api_read_packed_copy(api_request *request, const api_field *packed, size_t count) {
    const double *values = api_read_packed_finite(request, packed, count);
    double *copy = values ? api_request_take(request, packed, count, sizeof *copy) : NULL;
    return copy ? memcpy(copy, values, count * sizeof *copy) : NULL;
}

double *api_read_list(api_request *request, const api_field *field, const char *things,
                      size_t limit, const char *flag, size_t *count) {
    bool packed = json_is_object(field->value) && api_is_array(field);
    api_shape shape = {.count = json_array_size(field->value)};
    if (packed && !api_read_shape(field, 1, 1, "[count]", &shape))
        return NULL;
    *count = shape.count;
    if (*count == 0) {
        api_expected(field, "a list of %s, with at least one", things);
        return NULL;
    }
    if (!api_within_limit(field, *count, things, limit, flag))
        return NULL;
    if (packed)
        return api_read_packed_copy(request, field, *count);
    double *values = api_request_take(request, field, *count, sizeof *values);
    return values && api_read_numbers(field, values) ? values : NULL;
}

double *api_read_one_or_list(api_request *request, const api_field *field, const char *things,
                             size_t limit, const char *flag, size_t *count) {
    if (!json_is_number(field->value))
        return api_read_list(request, field, things, limit, flag, count);
    *count = 1;
    double *value = api_request_take(request, field, 1, sizeof *value);
    return value && api_read_number(field, value) ? value : NULL;
}
