#include "api/formats/table/decimal.h"
#include "api/formats/table/names.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    table_span value;
    api_problem *problem;
} option;

static bool refuse(const option *o, const char *expected) {
    char pointer[API_POINTER_MAX];
    snprintf(pointer, sizeof pointer, "/%s", o->name);
    return api_fail(o->problem, 422, "bad_value", pointer, "Expected %s, but got \"%s\".", expected,
                    table_quote(o->value).text);
}

/* The place of the value among `count` words, or -1. */
static int choice_of(const option *o, const char *const *words, int count) {
    for (int i = 0; i < count; i++)
        if (*words[i] && table_span_is(o->value, words[i]))
            return i;
    return -1;
}

static bool read_number(const option *o, double least, double most, const char *expected,
                        double *value) {
    return (table_read_finite(o->value, value) && *value >= least && *value <= most) ||
           refuse(o, expected);
}

static bool read_key(const option *o, api_column key, api_table_options *options) {
    double *value = &options->values[key];
    for (api_column other = 0; table_gives_xi(key) && other < API_COLUMN_OTHER; other++)
        if (other != key && table_gives_xi(other) && options->given[other])
            return refuse(o, "only one of xi, xb and w");
    options->given[key] = true;
    switch (key) {
    case API_COLUMN_XI:
        return read_number(o, -1, 1, "a number from -1 to 1", value);
    case API_COLUMN_XB:
        return read_number(o, DBL_MIN, 1, "a number between 0 and 1", value);
    case API_COLUMN_W2:
        if (!read_number(o, 1e-100, 1e100, "a number above 0", value))
            return false;
        *value *= *value;
        return true;
    case API_COLUMN_TRANSFER:
        return read_number(o, -INFINITY, 0, "a number that is at most 0", value);
    case API_COLUMN_SPIN:
        return (*value = table_read_spin(o->value)) >= 0 ||
               refuse(o, "unpolarized, polarized or transversity");
    default:
        return read_number(o, DBL_MIN, INFINITY, "a number above 0", value);
    }
}

static bool read_choice(const option *o, api_table_options *options, bool *known) {
    int choice = 0;
    if (strcmp(o->name, "kind") == 0) {
        choice = choice_of(o, (const char *const[]){"gpd", "kinematics", "auto"}, 3);
        options->kind = choice < 0 ? API_TABLE_GPD : (api_table_kind)choice;
        return choice >= 0 || refuse(o, "gpd, kinematics, measurements or auto");
    }
    if (strcmp(o->name, "convention") == 0) {
        choice = choice_of(o, (const char *const[]){"h", "xf"}, 2);
        options->convention = (api_table_convention)(choice + 1);
        return choice >= 0 || refuse(o, "H or xf");
    }
    if (strcmp(o->name, "parity") == 0) {
        options->parity = table_span_is(o->value, "even") - table_span_is(o->value, "odd");
        return options->parity != 0 || refuse(o, "even or odd");
    }
    if (strcmp(o->name, "process") == 0) {
        choice = choice_of(o, api_table_processes + 1, API_PROCESS_MESON);
        options->process = (api_table_process)(choice + 1);
        return choice >= 0 || refuse(o, "dvcs, tcs, ddvcs or meson");
    }
    return *known = false;
}

bool api_table_option(api_table_options *options, const char *name, const char *value,
                      api_problem *problem) {
    static const api_column keys[] = {API_COLUMN_XI,    API_COLUMN_TRANSFER, API_COLUMN_Q2,
                                      API_COLUMN_SPIN,  API_COLUMN_XB,       API_COLUMN_W2,
                                      API_COLUMN_Q2_OUT};
    option o = {name, table_span_of(value ? value : ""), problem};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (strcasecmp(name, api_column_names[keys[i]]) == 0)
            return read_key(&o, keys[i], options);
    if (strcmp(name, "columns") == 0) {
        options->columns = o.value.begin;
        return true;
    }
    if (strcmp(name, "target_mass") == 0) {
        options->mass_given = true;
        return read_number(&o, 0, 1000, "a mass in GeV, from 0 to 1000", &options->target_mass);
    }
    bool known = true, read = read_choice(&o, options, &known);
    return known ? read
                 : api_fail(problem, 422, "unknown_field", "",
                            "There is no option \"%s\". There are kind, columns, convention, "
                            "parity, xi, xb, w, q2, t, spin, process, q2_out and target_mass.",
                            table_quote(table_span_of(name)).text);
}
