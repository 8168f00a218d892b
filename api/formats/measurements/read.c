#include "api/formats/gepard.h"
#include "api/formats/measurements/reader.h"

#include <stdlib.h>
#include <string.h>

static bool is_of_database(const char *name, table_span text) {
    const char *extension = name ? strrchr(name, '.') : NULL,
               *key = table_find(text, "general_info:");
    return (extension && table_place_among(table_span_of(extension), ".yaml .yml") >= 0) ||
           (key && (key == text.begin || table_is_one_of(key[-1], "\r\n")));
}

bool api_measurements_read(const char *text, size_t size, size_t max_points,
                           const api_measurement_options *options, api_measurements *read,
                           api_problem *problem) {
    *read = (api_measurements){0};
    measurement_reader reader = {
        .read = read, .options = options, .problem = problem, .max_points = max_points};
    table_span all = {text, text + size};
    if (is_of_database(options->name, all) ? measurements_from_database(&reader, all)
        : gepard_is_format_of(all)         ? measurements_from_gepard(&reader, all)
                                           : measurements_from_table(&reader, all)) {
        measurement_judge_angles(&reader);
        measurement_report(&reader);
        if (!read->warnings.failed)
            return true;
        api_fail_memory(problem);
    }
    api_measurements_free(read);
    read->over_limit = reader.over_limit;
    return false;
}

void api_measurements_free(api_measurements *read) {
    free(read->points);
    sk_warnings_free(&read->warnings);
    sk_arena_free(&read->text);
    *read = (api_measurements){0};
}
