/* A first line that starts with "?" is the query: ?kind=auto&xi=0.1 */
#include "api/formats/table.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>
#include <string.h>

enum { MAX_ROWS = 100, MAX_OPTIONS = 8, QUERY_SIZE = 200 };

static void check_group(const json_t *group) {
    const json_t *x = json_object_get(json_object_get(group, "grid"), "x");
    json_t *gpd = json_object_get(group, "gpd"), *values = NULL;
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

static double point_at(const json_t *root, const char *name, size_t i) {
    const json_t *value = json_array_get(json_object_get(json_object_get(root, "points"), name), i);
    REQUIRE(json_is_number(value));
    return json_number_value(value);
}

static void check_kinematics(const json_t *root) {
    const json_t *rows = json_object_get(root, "rows");
    REQUIRE(json_array_size(rows) == json_array_size(json_object_get(root, "lines")));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        REQUIRE(json_array_size(json_array_get(rows, i)) ==
                json_array_size(json_object_get(root, "columns")));
        REQUIRE(fabs(point_at(root, "xi", i)) < 1 && point_at(root, "q2", i) >= 0 &&
                point_at(root, "t", i) <= 0);
    }
}

/* Adding a column only ever adds text. */
static void check_extension(const char *text, size_t size, api_query query) {
    api_table_options options = {0};
    api_problem problem;
    api_table table;
    for (size_t i = 0; i < query.count; i++)
        REQUIRE(api_table_option(&options, query.items[i].name, query.items[i].value, &problem));
    if (!api_table_read(text, size, MAX_ROWS, &options, &table, &problem))
        return; /* the text is UTF-16 */
    api_buffer out = {0};
    double *values = calloc(table.rows, sizeof *values);
    if (table.origin && values) {
        api_table_write_extended(&out, &table, &(api_table_addition){"added", values}, 1);
        REQUIRE(out.failed || out.size > size + 2 * table.rows);
    }
    free(values);
    api_buffer_free(&out);
    api_table_free(&table);
}

static size_t read_query(char *line, api_parameter items[MAX_OPTIONS]) {
    size_t count = 0;
    for (char *value; count < MAX_OPTIONS && (value = strsep(&line, "&")); count++) {
        items[count].name = strsep(&value, "=");
        items[count].value = value;
    }
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *text = (const char *)data;
    const char *end = size > 0 && *text == '?' ? memchr(text, '\n', size) : NULL;
    char line[QUERY_SIZE] = "";
    api_parameter items[MAX_OPTIONS];
    api_query query = {items, 0};
    if (end && end - text < QUERY_SIZE) {
        memcpy(line, text + 1, (size_t)(end - text - 1));
        query.count = read_query(line, items);
        size -= (size_t)(end + 1 - text);
        text = end + 1;
    }
    api_answer answer = api_table_answer(text, size, MAX_ROWS, query);
    json_t *root = check_answer(answer);
    const json_t *groups = json_object_get(root, "groups");
    if (answer.status != 200) {
        REQUIRE(json_number_value(json_object_get(root, "line")) >= 1 ||
                (query.count > 0 && strcmp(answer.code, "bad_table") != 0));
    } else if (json_object_get(root, "points")) {
        check_kinematics(root);
        check_extension(text, size, query);
    } else {
        check_group(root);
        for (size_t i = 0; i < json_array_size(groups); i++)
            check_group(json_array_get(groups, i));
    }
    json_decref(root);
    return 0;
}
