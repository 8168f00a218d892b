#include "api/read/request.h"

#include "api/formats/number.h"

void *api_request_take(api_request *request, const api_field *field, size_t count, size_t size) {
    void *memory = count <= SIZE_MAX / size ? api_arena_take(&request->arena, count * size) : NULL;
    if (!memory)
        api_fail_memory(field->problem);
    return memory;
}

double *api_read_list(api_request *request, const api_field *field, const char *things,
                      size_t limit, const char *flag) {
    size_t count = json_array_size(field->value);
    if (count == 0) {
        api_expected(field, "a list of %s, with at least one", things);
        return NULL;
    }
    if (!api_within_limit(field, count, things, limit, flag))
        return NULL;
    double *values = api_request_take(request, field, count, sizeof *values);
    return values && api_read_numbers(field, values) ? values : NULL;
}

bool api_refuse_status(const api_field *field, skew_status status) {
    if (status == SKEW_ERROR_MEMORY)
        return api_fail_memory(field->problem);
    if (!json_is_number(field->value))
        return api_refuse(field, skew_status_name(status), "%s.", skew_status_message(status));
    char came[API_NUMBER_MAX + 1];
    *api_number_print(came, json_number_value(field->value)) = '\0';
    return api_refuse(field, skew_status_name(status), "Got %s. %s.", came,
                      skew_status_message(status));
}

void api_request_free(api_request *request) {
    skew_grid_destroy(request->grid);
    api_arena_free(&request->arena);
}
