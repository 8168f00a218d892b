#include "api/formats/measurements.h"
#include "api/formats/table/decimal.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

api_measurement_options api_measurement_defaults(void) {
    return (api_measurement_options){
        .name = "data", .all = api_measurement_at(0), .q2_min = NAN, .t_over_q2_max = NAN};
}

static bool refuse(const char *name, table_span value, const char *expected, api_problem *problem) {
    char pointer[API_POINTER_MAX];
    snprintf(pointer, sizeof pointer, "/%s", name);
    return api_fail(problem, 422, "bad_value", pointer, "Expected %s, but got \"%s\".", expected,
                    table_quote(value).text);
}

static const char **text_named(api_measurement_options *options, const char *name) {
    for (size_t i = 0; i < API_MEASURED_NAMES; i++)
        if (strcmp(name, api_measured_names[i]) == 0)
            return &options->all.names[i];
    return strcmp(name, "name") == 0      ? &options->name
           : strcmp(name, "columns") == 0 ? &options->columns
                                          : NULL;
}

static double *number_named(api_measurement_options *options, const char *name) {
    for (size_t i = 0; i < API_MEASURED_NUMBERS; i++)
        if (strcmp(name, api_measured_numbers[i]) == 0)
            return &options->all.numbers[i];
    return strcmp(name, "q2_min") == 0          ? &options->q2_min
           : strcmp(name, "t_over_q2_max") == 0 ? &options->t_over_q2_max
                                                : NULL;
}

static bool check_alternatives(const api_measurement_options *options, const char *name,
                               table_span value, api_problem *problem) {
    const double *n = options->all.numbers;
    const char *both = !isnan(n[API_MEASURED_XB] + n[API_MEASURED_W]) ? "only one of xb and w"
                       : !isnan(n[API_MEASURED_BEAM_ENERGY] + n[API_MEASURED_S])
                           ? "only one of beam_energy and s"
                       : !isnan(n[API_MEASURED_PHI_DEG] + n[API_MEASURED_HARMONIC])
                           ? "only one of phi_deg and harmonic"
                           : NULL;
    return !both || refuse(name, value, both, problem);
}

bool api_measurement_option(api_measurement_options *options, const char *name, const char *value,
                            api_problem *problem) {
    table_span given = table_span_of(value ? value : "");
    const char **text = text_named(options, name);
    double *number = number_named(options, name);
    if (text) {
        *text = given.begin;
        return given.begin < given.end || refuse(name, given, "a name", problem);
    }
    if (strcmp(name, "skip_invalid") == 0 ||
        number == &options->all.numbers[API_MEASURED_WEIGHTED]) {
        int word = given.begin == given.end ? 1 : table_place_among(given, "false true 0 1");
        if (number)
            *number = word % 2;
        else
            options->skip_invalid = word % 2;
        return word >= 0 || refuse(name, given, "true or false", problem);
    }
    if (number == &options->q2_min || number == &options->t_over_q2_max)
        return (table_read_finite(given, number) && *number >= 0) ||
               refuse(name, given, "a number that is at least 0", problem);
    if (number)
        return table_read_finite(given, number) ? check_alternatives(options, name, given, problem)
                                                : refuse(name, given, "a number", problem);
    if (strcmp(name, "phi_unit") == 0) {
        int unit = table_place_among(given, "deg rad");
        options->angles = unit == 1 ? API_ANGLES_IN_RADIANS : API_ANGLES_IN_DEGREES;
        return unit >= 0 || refuse(name, given, "deg or rad", problem);
    }
    return api_fail(problem, 422, "unknown_field", "",
                    "Measurements have no option \"%s\". There are name, columns, phi_unit, "
                    "q2_min, t_over_q2_max, skip_invalid, and the fields of points.",
                    table_quote(table_span_of(name)).text);
}
