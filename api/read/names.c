#include "api/read/names.h"

#include "api/read/array.h"

static double *read_names(api_request *request, const api_field *field, const char *const *choices,
                          size_t *count) {
    bool list = json_is_array(field->value) && json_array_size(field->value) > 0;
    *count = list ? json_array_size(field->value) : 1;
    double *indices =
        api_within_limit(field, *count, "points", request->limits->points, "--max-points")
            ? api_request_take(request, field, *count, sizeof *indices)
            : NULL;
    for (size_t i = 0; indices && i < *count; i++) {
        api_field item = list ? api_item(field, i) : *field;
        int choice = 0;
        if (!json_is_null(item.value) && !api_read_choice(&item, choices, &choice))
            return NULL;
        indices[i] = json_is_null(item.value) ? NAN : (double)choice;
    }
    return indices;
}

double *api_read_choices(api_request *request, const api_field *field, const char *const *choices,
                         size_t *count) {
    static const char *const KEYS[] = {"names", "index", NULL};
    if (!json_is_object(field->value))
        return read_names(request, field, choices, count);
    api_field names = api_member(field, "names"), index = api_member(field, "index");
    size_t known = 0;
    if (!api_read_object(field, KEYS) ||
        (!json_is_array(names.value) && !api_expected(&names, "a list of names")))
        return NULL;
    const double *meanings = read_names(request, &names, choices, &known);
    double *indices = meanings ? api_read_list(request, &index, "points", request->limits->points,
                                               "--max-points", count)
                               : NULL;
    for (size_t i = 0; indices && i < *count; i++) {
        if (!(indices[i] >= 0 && indices[i] < (double)known && indices[i] == floor(indices[i]))) {
            api_refuse(&index, "bad_value",
                       "Expected whole numbers from 0 to %zu, but got %g for point %zu.", known - 1,
                       indices[i], i);
            return NULL;
        }
        indices[i] = meanings[(size_t)indices[i]];
    }
    return indices;
}
