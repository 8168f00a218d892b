#include "api/formats/measurements.h"
#include "api/formats/table.h"
#include "api/formats/table/messages.h"
#include "api/formats/table/span.h"
#include "api/formats/text.h"
#include "api/formats/warnings.h"

#include <math.h>
#include <stdlib.h>

/* The server budgets by the body's size, and a point takes its bytes however short its row is: as a
 * struct and as JSON, both in arrays that grow. A byte of a name takes up to six in JSON. */
enum {
    POINT_BYTES = 1000,
    NAME_BYTES = 3,
    ESCAPED_BYTES = 6,
    FREE_POINTS = 5000,
    CHARACTERS_PER_POINT = 10
};

static size_t points_paid_for(size_t size, size_t max_points) {
    size_t points = size / CHARACTERS_PER_POINT;
    return FREE_POINTS + (points < max_points ? points : max_points);
}

double api_measurements_bytes(size_t size, size_t max_points) {
    return API_TABLE_BYTES_PER_CHARACTER * (double)size +
           POINT_BYTES * (double)points_paid_for(size, max_points);
}

static bool is_paid_for(const api_measurements *read, size_t paid) {
    size_t bytes = read->count * POINT_BYTES / 2;
    for (size_t row = 0; row < read->count; row++)
        for (size_t i = 0; i < API_MEASURED_NAMES; i++)
            for (const char *at = read->points[row].names[i]; at && *at; at++)
                bytes +=
                    (size_t)NAME_BYTES *
                    (*at >= ' ' && *at <= '~' && *at != '"' && *at != '\\' ? 1 : ESCAPED_BYTES);
    return bytes <= POINT_BYTES * paid;
}

static void start_list(api_buffer *out, const char *name, const char **before) {
    api_buffer_format(out, "%s\"%s\":[", *before, name);
    *before = ",";
}

static void write_names(api_buffer *out, const api_measurement *points, size_t count, size_t field,
                        const char **before) {
    size_t first = 0;
    while (first < count && !points[first].names[field])
        first++;
    if (first == count)
        return;
    start_list(out, api_measured_names[field], before);
    for (size_t row = 0; row < count; row++) {
        if (points[row].names[field])
            api_buffer_string(out, points[row].names[field]);
        else
            api_buffer_text(out, "null");
        api_buffer_text(out, row + 1 < count ? "," : "]");
    }
}

static void write_numbers(api_buffer *out, const api_measurement *points, size_t count,
                          size_t field, const char **before) {
    size_t first = 0;
    while (first < count && isnan(points[first].numbers[field]))
        first++;
    if (first == count)
        return;
    start_list(out, api_measured_numbers[field], before);
    for (size_t row = 0; row < count; row++) {
        double value = points[row].numbers[field];
        if (isnan(value) || field == API_MEASURED_WEIGHTED)
            api_buffer_text(out, isnan(value) ? "null" : value != 0 ? "true" : "false");
        else
            api_buffer_number(out, value + 0.0);
        api_buffer_text(out, row + 1 < count ? "," : "]");
    }
}

void api_measurements_write_points(api_buffer *out, const api_measurement *points, size_t count) {
    const char *before = "";
    api_buffer_text(out, "\"points\":{");
    for (size_t field = 0; field < API_MEASURED_NAMES; field++)
        write_names(out, points, count, field, &before);
    for (size_t field = 0; field < API_MEASURED_NUMBERS; field++)
        write_numbers(out, points, count, field, &before);
    api_buffer_text(out, "}");
}

static api_answer answer_with(const api_measurements *read) {
    api_buffer out = {0};
    api_buffer_text(&out, "{");
    api_measurements_write_points(&out, read->points, read->count);
    api_buffer_text(&out, ",\"lines\":[");
    for (size_t row = 0; row < read->count; row++) {
        api_buffer_text(&out, row > 0 ? "," : "");
        api_buffer_whole(&out, (size_t)read->points[row].line);
    }
    api_buffer_format(
        &out, "],\"left_out\":{\"without_error\":%zu,\"cut\":%zu,\"invalid\":%zu},\"warnings\":",
        read->left_out[API_WITHOUT_ERROR], read->left_out[API_CUT], read->left_out[API_INVALID]);
    api_warnings_write(&out, &read->warnings);
    api_buffer_text(&out, "}\n");
    return api_answer_buffer(&out, "application/json");
}

static bool is_the_kind(api_parameter parameter) {
    return strcmp(parameter.name, "kind") == 0 && parameter.value &&
           table_span_is(table_span_of(parameter.value), "measurements");
}

bool api_measurements_are_asked_for(api_query query) {
    for (size_t i = 0; i < query.count; i++)
        if (is_the_kind(query.items[i]))
            return true;
    return false;
}

api_answer api_measurements_answer(const char *bytes, size_t size, size_t max_points,
                                   api_query query) {
    api_problem problem;
    api_measurement_options options = api_measurement_defaults();
    for (size_t i = 0; i < query.count; i++)
        if (!is_the_kind(query.items[i]) &&
            !api_measurement_option(&options, query.items[i].name, query.items[i].value, &problem))
            return api_answer_problem(&problem);
    api_text text;
    api_measurements read = {0};
    size_t paid = points_paid_for(size, max_points), most = paid < max_points ? paid : max_points;
    bool done = api_text_decode(bytes, size, &text, &problem) &&
                api_measurements_read(text.data, text.size, most, &options, &read, &problem);
    if (done ? !is_paid_for(&read, paid) : most < max_points && read.over_limit) {
        done = table_fail(&problem, 1,
                          "The points are too many for the memory that a body of %zu bytes is "
                          "given. Split the file.",
                          size);
        problem.code = "limit_exceeded";
    }
    api_answer answer = done ? answer_with(&read) : api_answer_problem(&problem);
    api_measurements_free(&read);
    free(text.allocation);
    return answer;
}
