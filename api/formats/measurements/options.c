#include "api/formats/measurements/reader.h"
#include "api/formats/table/decimal.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

api_measurement_options api_measurement_defaults(void) {
    return (api_measurement_options){
        .name = "data", .all = api_measurement_at(0), .q2_min = NAN, .t_over_q2_max = NAN};
}

typedef struct {
    const char *name;
    table_span value;
    api_problem *problem;
} option;

static bool refuse(option o, const char *expected) {
    char pointer[API_POINTER_MAX];
    snprintf(pointer, sizeof pointer, "/%s", o.name);
    return api_fail(o.problem, 422, "bad_value", pointer, "Expected %s, but got \"%s\".", expected,
                    table_quote(o.value).text);
}

static bool read_text(option o, const char **text) {
    *text = o.value.begin;
    return o.value.begin < o.value.end || refuse(o, "a name");
}

/* With no value it is true. */
static bool read_switch(option o, bool *on) {
    int word = o.value.begin == o.value.end ? 1 : table_place_among(o.value, "false true 0 1");
    *on = word % 2 == 1;
    return word >= 0 || refuse(o, "true or false");
}

static bool read_cut(option o, double *cut) {
    return (table_read_finite(o.value, cut) && *cut >= 0) ||
           refuse(o, "a number that is at least 0");
}

static bool read_field(option o, size_t field, double *numbers) {
    if (field == API_MEASURED_WEIGHTED) {
        bool on = false, read = read_switch(o, &on);
        numbers[field] = on;
        return read;
    }
    size_t other = measurement_alternative_to(field);
    char expected[64];
    snprintf(expected, sizeof expected, "only one of %s and %s", api_measured_numbers[other],
             o.name);
    if (other != field && !isnan(numbers[other]))
        return refuse(o, expected);
    return table_read_finite(o.value, &numbers[field]) || refuse(o, "a number");
}

bool api_measurement_option(api_measurement_options *options, const char *name, const char *value,
                            api_problem *problem) {
    option o = {name, table_span_of(value ? value : ""), problem};
    for (size_t i = 0; i < API_MEASURED_NAMES; i++)
        if (strcmp(name, api_measured_names[i]) == 0)
            return read_text(o, &options->all.names[i]);
    for (size_t i = 0; i < API_MEASURED_NUMBERS; i++)
        if (strcmp(name, api_measured_numbers[i]) == 0)
            return read_field(o, i, options->all.numbers);
    if (strcmp(name, "name") == 0)
        return read_text(o, &options->name);
    if (strcmp(name, "columns") == 0)
        return read_text(o, &options->columns);
    if (strcmp(name, "q2_min") == 0)
        return read_cut(o, &options->q2_min);
    if (strcmp(name, "t_over_q2_max") == 0)
        return read_cut(o, &options->t_over_q2_max);
    if (strcmp(name, "skip_invalid") == 0)
        return read_switch(o, &options->skip_invalid);
    if (strcmp(name, "phi_unit") == 0) {
        int unit = table_place_among(o.value, "deg rad");
        options->angles = unit == 1 ? API_ANGLES_IN_RADIANS : API_ANGLES_IN_DEGREES;
        return unit >= 0 || refuse(o, "deg or rad");
    }
    return api_fail(problem, 422, "unknown_field", "",
                    "Measurements have no option \"%s\". There are name, columns, phi_unit, "
                    "q2_min, t_over_q2_max, skip_invalid, and the fields of points.",
                    table_quote(table_span_of(name)).text);
}
