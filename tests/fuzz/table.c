#include "api/formats/table.h"
#include "tests/fuzz/fuzz.h"

enum { MAX_ROWS = 100 };

static void check_table(json_t *root) {
    const json_t *x = json_object_get(json_object_get(root, "grid"), "x");
    json_t *gpd = json_object_get(root, "gpd"), *values = NULL;
    const char *name = NULL;
    size_t rows = json_array_size(x);
    REQUIRE(rows >= 2 && rows <= MAX_ROWS && json_object_size(gpd) >= 1);
    for (size_t i = 1; i < rows; i++)
        REQUIRE(json_number_value(json_array_get(x, i - 1)) <
                json_number_value(json_array_get(x, i)));
    json_object_foreach(gpd, name, values) {
        REQUIRE(json_array_size(values) == rows);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    api_answer answer = api_table_answer((const char *)data, size, MAX_ROWS);
    json_t *root = check_answer(answer);
    if (answer.status == 200)
        check_table(root);
    else
        REQUIRE(json_number_value(json_object_get(root, "line")) >= 1);
    json_decref(root);
    return 0;
}
