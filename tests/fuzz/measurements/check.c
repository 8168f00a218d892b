#include "tests/fuzz/measurements/check.h"

#include "api/formats/measurements.h"

enum { MAX_POINTS = 100 };

int check_measurements(const char *name, const uint8_t *data, size_t size) {
    const api_parameter options[] = {{"name", name}, {"skip_invalid", "true"}};
    api_answer answer = api_measurements_answer((const char *)data, size, MAX_POINTS,
                                                (api_query){options, 1 + size % 2});
    json_t *root = check_answer(answer), *points = json_object_get(root, "points"), *column = NULL;
    size_t count = json_array_size(json_object_get(root, "lines"));
    const char *field = NULL;
    REQUIRE(answer.status == 200 ? count <= MAX_POINTS
                                 : json_number_value(json_object_get(root, "line")) >= 1);
    json_object_foreach(points, field, column) {
        REQUIRE(json_array_size(column) == count);
    }
    for (size_t i = 0; i < count; i++) {
        const json_t *error = json_array_get(json_object_get(points, "error"), i);
        REQUIRE(!json_is_number(error) || json_number_value(error) > 0);
        REQUIRE(!json_is_number(json_array_get(json_object_get(points, "xb"), i)) ||
                !json_is_number(json_array_get(json_object_get(points, "w"), i)));
    }
    json_decref(root);
    return 0;
}
