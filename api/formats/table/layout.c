#include "api/formats/table/reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void table_warn(api_table *table, const char *code, long line, const char *format, ...) {
    if (table->warning_count == API_TABLE_WARNINGS_MAX) {
        table->warnings[API_TABLE_WARNINGS_MAX - 1] = (api_table_warning){
            "more_ignored", line, "Further lines or columns that hold no GPD were passed over."};
        return;
    }
    api_table_warning *warning = &table->warnings[table->warning_count++];
    warning->code = code;
    warning->line = line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning->detail, sizeof warning->detail, format, arguments);
    va_end(arguments);
}

/* The API's t is the top quark, but tables of GPDs often carry the momentum transfer. A GPD
 * vanishes at x = 1, so it cannot be a constant other than zero. */
static void drop_momentum_transfer(table_reader *reader) {
    api_table *table = reader->table;
    bool beside_flavors = false;
    for (api_column column = API_COLUMN_D; column < API_COLUMN_T; column++)
        beside_flavors |= table->columns[column] != NULL;
    for (size_t i = 0; i < reader->header.width; i++) {
        const table_trend *trend = &reader->trends[i];
        if (reader->header.columns[i] != API_COLUMN_T || trend->varies ||
            (trend->first == 0 && beside_flavors))
            continue;
        table_warn(table, "column_ignored", table->header_line,
                   "Column t is %g in every row, so it was taken for the momentum transfer, not "
                   "the top quark, and passed over.",
                   trend->first);
        free(table->columns[API_COLUMN_T]);
        table->columns[API_COLUMN_T] = NULL;
    }
}

/* In the flavors layout an absent flavor is zero, so a misspelt one must not be passed over. */
static bool judge_other_columns(table_reader *reader, bool flavors) {
    const table_header *header = &reader->header;
    for (size_t i = 0; i < header->width; i++) {
        const table_trend *trend = &reader->trends[i];
        bool unnamed = header->names[i].begin == header->names[i].end;
        if (header->columns[i] != API_COLUMN_OTHER || (unnamed && trend->count == 0))
            continue;
        table_excerpt name = table_quote(header->names[i]);
        if (flavors && trend->varies && trend->leaves_counting)
            return table_fail(reader->problem, header->line.number,
                              "Column %zu, \"%s\", may be a flavor, but is none of d, u, s, c, b, "
                              "t. Rename or delete it. Antiquarks are the values at x < 0.",
                              i + 1, name.text);
        table_warn(reader->table, "column_ignored", header->line.number,
                   "Column %zu, \"%s\", is no component and was passed over.", i + 1, name.text);
    }
    return true;
}

static bool check_range(const table_reader *reader, double lowest) {
    const double rounding = 1e-6;
    const api_table *table = reader->table;
    for (size_t row = 0; row < table->rows; row++) {
        double x = table->columns[API_COLUMN_X][row];
        if (x < lowest - rounding || x > 1 + rounding)
            return table_fail(reader->problem, table->lines[row],
                              "x is %.15g, but the %s layout takes x from %g to 1. Delete the "
                              "row, or check the order of the columns.",
                              x, table->layout, lowest);
    }
    return true;
}

bool table_settle_layout(table_reader *reader) {
    api_table *table = reader->table;
    drop_momentum_transfer(reader);
    bool alone = table->columns[API_COLUMN_NON_SINGLET], singlet = table->columns[API_COLUMN_QUARK];
    bool gluon = table->columns[API_COLUMN_GLUON], flavors = false;
    for (api_column column = API_COLUMN_D; column <= API_COLUMN_T; column++)
        flavors |= table->columns[column] != NULL;

    const char *fault = NULL;
    if (alone + singlet + flavors > 1 || (alone && gluon))
        fault = "mixes layouts";
    else if (!alone && !singlet && !flavors)
        fault = "names no quark column";
    else if (!alone && !gluon)
        fault = "names no gluon column";
    if (fault)
        return table_fail(reader->problem, table->header_line,
                          "The header \"%s\" %s. Name the columns " TABLE_LAYOUTS ".",
                          table_quote(reader->header.line.text).text, fault);
    table->layout = alone ? "non_singlet" : singlet ? "singlet" : "flavors";
    return judge_other_columns(reader, flavors) && check_range(reader, singlet ? 0 : -1);
}
