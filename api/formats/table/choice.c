/* An option chooses among the values that a table has of a key. If it has one, the option wins. */
#include "api/formats/table/reader.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* So that a value may be typed rounded to six digits. */
#define ROUNDING 5e-6

typedef struct {
    char text[32];
} value_text;

static value_text spell(api_column column, double value) {
    value_text spelt;
    if (column == API_COLUMN_SPIN)
        snprintf(spelt.text, sizeof spelt.text, "%s", api_table_spins[(int)value]);
    else
        snprintf(spelt.text, sizeof spelt.text, "%.7g", table_as_written(column, value));
    return spelt;
}

static const char *flag_of(api_column column) {
    return column == API_COLUMN_Q2 ? "from" : api_column_names[column];
}

/* GPDs are even in xi. */
static double distance(api_column column, double found, double wanted) {
    return fabs(column == API_COLUMN_XI ? fabs(found) - fabs(wanted) : found - wanted);
}

bool table_agrees(api_column column, double found, double wanted) {
    return distance(column, found, wanted) <= ROUNDING * fabs(found);
}

void table_impose_option(table_reader *reader, api_column column) {
    api_table *table = reader->table;
    double wanted = reader->options->values[column];
    for (size_t row = 0; row < table->rows; row++) {
        double found = api_table_value(table, column, row);
        if (isnan(found) || table_agrees(column, found, wanted))
            continue;
        long stated = table->columns[column] ? table->lines[row] : reader->statements[column].line;
        table_warn(&table->warnings, SK_WARN_OTHER_KINEMATICS,
                   stated > 0 ? stated : table->header_line,
                   "The table states %s = %s, but %s was given, and is used.",
                   column == API_COLUMN_Q2 ? "Q2" : api_column_names[column],
                   spell(column, found).text, spell(column, wanted).text);
        break;
    }
    free(table->columns[column]);
    table->columns[column] = NULL;
    table->constants[column] = wanted;
}

static bool varies(const api_table *table, api_column key) {
    for (size_t g = 1; table->columns[key] && g < table->group_count; g++)
        if (table->columns[key][table->groups[g].first] != table->columns[key][0])
            return true;
    return false;
}

static bool fail_choice(const table_reader *reader, api_column key, double wanted) {
    enum { SHOWN = 8 };
    const api_table *table = reader->table;
    char list[SHOWN * sizeof(value_text)] = "";
    size_t size = 0;
    double last = -INFINITY;
    for (int shown = 0; shown <= SHOWN; shown++) {
        double next = INFINITY;
        for (size_t g = 0; g < table->group_count; g++)
            if (table->columns[key][table->groups[g].first] > last)
                next = fmin(next, table->columns[key][table->groups[g].first]);
        if (isinf(last = next))
            break;
        size += (size_t)snprintf(list + size, sizeof list - size, "%s%s", shown ? ", " : "",
                                 shown < SHOWN ? spell(key, next).text : "...");
    }
    return table_fail(reader->problem, table->header_line,
                      "The file holds several tables, but none for --%s %s. Choose from --%s %s%s.",
                      flag_of(key), spell(key, wanted).text, flag_of(key), list,
                      key == API_COLUMN_SPIN ? "" : ", or leave it out to take all");
}

/* Keeps the groups whose key is nearest to `wanted`. */
static bool choose(table_reader *reader, api_column key, double wanted) {
    api_table *table = reader->table;
    const double *values = table->columns[key];
    double best = values[0];
    for (size_t g = 1; g < table->group_count; g++) {
        double value = values[table->groups[g].first];
        if (value == wanted || distance(key, value, wanted) < distance(key, best, wanted))
            best = value;
    }
    if (!table_agrees(key, best, wanted))
        return fail_choice(reader, key, wanted);
    size_t *order = malloc(table->rows * sizeof *order), rows = 0, kept = 0;
    if (!order)
        return api_fail_memory(reader->problem);
    for (size_t g = 0; g < table->group_count; g++) {
        api_table_group group = table->groups[g];
        if (values[group.first] != best)
            continue;
        table->groups[kept++] = (api_table_group){rows, group.rows, group.line};
        for (size_t i = 0; i < group.rows; i++)
            order[rows++] = group.first + i;
    }
    table->group_count = kept;
    bool done = table_reorder(reader, order, rows);
    free(order);
    return done;
}

bool table_apply_options(table_reader *reader) {
    const api_table_options *options = reader->options;
    const table_statement *initial = &reader->initial_scale;
    if (initial->line > 0 && options->given[API_COLUMN_Q2] &&
        isnan(api_table_value(reader->table, API_COLUMN_Q2, 0)) &&
        !table_agrees(API_COLUMN_Q2, initial->value, options->values[API_COLUMN_Q2]))
        table_warn(
            &reader->table->warnings, SK_WARN_OTHER_KINEMATICS, initial->line,
            "The table states an initial scale Q0^2 = %.7g, but %.7g was given, and is used.",
            initial->value, options->values[API_COLUMN_Q2]);
    /* Judged on the whole file: a choice of one key must not let the next option win. */
    bool chooses[API_COLUMN_OTHER] = {false};
    for (api_column key = API_COLUMN_FIRST_KEY; key <= API_COLUMN_LAST_KEY; key++)
        chooses[key] = options->given[key] && varies(reader->table, key);
    for (api_column key = API_COLUMN_FIRST_KEY; key <= API_COLUMN_LAST_KEY; key++) {
        if (chooses[key] && !choose(reader, key, options->values[key]))
            return false;
        if (options->given[key])
            table_impose_option(reader, key);
    }
    /* With xi and the scale, one GPD is asked for, and the spin has its default. */
    bool one = options->given[API_COLUMN_XI] && options->given[API_COLUMN_Q2];
    return !one || !varies(reader->table, API_COLUMN_SPIN) || choose(reader, API_COLUMN_SPIN, 0);
}
