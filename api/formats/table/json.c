#include "api/formats/table/reader.h"
#include "api/formats/text.h"
#include "api/formats/warnings.h"

#include <math.h>
#include <stdlib.h>

static void write_key(api_buffer *out, const char *before, const char *key) {
    api_buffer_text(out, before);
    api_buffer_string(out, key);
    api_buffer_text(out, ":");
}

/* One number at a time: room for the longest spelling of each would be many times the table. */
static void write_column(api_buffer *out, const char *before, const api_table *table,
                         api_column column, api_table_group group, bool reversed) {
    write_key(out, before, api_column_names[column]);
    for (size_t i = 0; i < group.rows; i++) {
        size_t row = group.first + (reversed ? group.rows - 1 - i : i);
        api_buffer_text(out, i == 0 ? "[" : ",");
        api_buffer_number(out, api_table_value(table, column, row));
    }
    api_buffer_text(out, "]");
}

static void write_fields(api_buffer *out, const api_table *table, api_table_group group,
                         bool reversed) {
    write_column(out, "\"grid\":{", table, API_COLUMN_X, group, reversed);
    const char *before = "},\"gpd\":{";
    for (api_column column = API_COLUMN_X + 1; column <= API_COLUMN_GLUON; column++)
        if (table->columns[column]) {
            write_column(out, before, table, column, group, reversed);
            before = ",";
        }
    api_buffer_text(out, "}");
}

void api_table_write_fields(api_buffer *out, const api_table *table, api_table_group group) {
    write_fields(out, table, group, false);
}

void api_table_write_points(api_buffer *out, const api_table *table) {
    api_table_group all = {.rows = table->rows};
    write_column(out, "", table, API_COLUMN_XI, all, false);
    write_column(out, ",", table, API_COLUMN_Q2, all, false);
    write_column(out, ",", table, API_COLUMN_TRANSFER, all, false);
    if (table->process == API_PROCESS_DDVCS)
        write_column(out, ",", table, API_COLUMN_Q2_OUT, all, false);
}

static void write_warnings(api_buffer *out, const api_table *table) {
    api_buffer_text(out, ",\"warnings\":");
    api_warnings_write(out, &table->warnings);
}

static void write_group(api_buffer *out, const api_table *table, api_table_group group) {
    const double *x = table->columns[API_COLUMN_X] + group.first;
    write_fields(out, table, group, x[1] < x[0]);
}

static void write_keys(api_buffer *out, const api_table *table, api_table_group group) {
    for (api_column key = API_COLUMN_FIRST_KEY; key <= API_COLUMN_LAST_KEY; key++) {
        double value = api_table_value(table, key, group.first);
        if (isnan(value))
            continue;
        write_key(out, ",", api_column_names[key]);
        if (key == API_COLUMN_SPIN)
            api_buffer_string(out, api_table_spins[(int)value]);
        else
            api_buffer_number(out, value);
    }
}

static void write_gpd(api_buffer *out, const api_table *table) {
    api_buffer_format(out, "{\"layout\":\"%s\",%s", table->layout,
                      table->xf ? "\"convention\":\"xf\"," : "");
    write_group(out, table, table->groups[0]);
    write_warnings(out, table);
    write_keys(out, table, table->groups[0]);
    if (table->group_count == 1)
        return;
    for (size_t g = 0; g < table->group_count; g++) {
        api_table_group group = table->groups[g];

        api_buffer_format(out, "%s{\"line\":%ld,", g == 0 ? ",\"groups\":[" : ",", group.line);
        write_group(out, table, group);
        write_keys(out, table, group);
        api_buffer_text(out, "}");
    }
    api_buffer_text(out, "]");
}

/* `scratch` terminates the cell, in which a quote is doubled. */
static void write_cell(api_buffer *out, const char *before, table_span cell, api_buffer *scratch) {
    scratch->size = 0;
    for (const char *at = cell.begin; at < cell.end;
         at += 1 + table_starts_with(at, cell.end, "\"\""))
        api_buffer_append(scratch, at, 1);
    api_buffer_append(scratch, "", 1);
    out->failed |= scratch->failed;
    api_buffer_text(out, before);
    api_buffer_string(out, scratch->failed ? "" : scratch->data);
}

static void write_kinematics(api_buffer *out, const api_table *table) {
    const struct table_origin *origin = table->origin;
    api_buffer scratch = {0};
    api_buffer_format(out, "{\"process\":\"%s\",\"points\":{", api_table_processes[table->process]);
    api_table_write_points(out, table);
    for (size_t row = 0; row < table->rows; row++)
        api_buffer_format(out, "%s%ld", row == 0 ? "},\"lines\":[" : ",", table->lines[row]);
    for (size_t i = 0; i < origin->header.width; i++)
        write_cell(out, i == 0 ? "],\"columns\":[" : ",", origin->header.names[i].text, &scratch);
    api_buffer_text(out, "],\"rows\":[");
    for (size_t row = 0; row < table->rows; row++) {
        table_cells cells;
        table_split_row(origin->rows[row], origin->separator, origin->header.width, &cells);
        for (size_t i = 0; i < origin->header.width; i++)
            write_cell(out, i > 0 ? "," : row > 0 ? ",[" : "[", cells.at[i], &scratch);
        api_buffer_text(out, "]");
    }
    api_buffer_text(out, "]");
    write_warnings(out, table);
    api_buffer_free(&scratch);
}

/* A point takes its bytes however short its row is, and the server budgets by the body's size. */
static bool check_density(api_table *table, size_t size, api_problem *problem) {
    enum { BYTES_PER_POINT = 240, FREE_POINTS = 200 };
    if (!table->origin ||
        table->rows <= FREE_POINTS + size * API_TABLE_BYTES_PER_CHARACTER / BYTES_PER_POINT)
        return true;
    table_fail(problem, table->header_line,
               "There are %zu points in only %zu bytes, too many for the memory that such a body "
               "is given. Split the file, or add a column.",
               table->rows, size);
    problem->code = "limit_exceeded";
    api_table_free(table);
    return false;
}

api_answer api_table_answer(const char *bytes, size_t size, size_t max_rows, api_query query) {
    api_problem problem;
    api_table_options options = {0};
    for (size_t i = 0; i < query.count; i++)
        if (!api_table_option(&options, query.items[i].name, query.items[i].value, &problem))
            return api_answer_problem(&problem);
    api_text text;
    api_table table;
    if (!api_text_decode(bytes, size, &text, &problem) ||
        !api_table_read(text.data, text.size, max_rows, &options, &table, &problem) ||
        !check_density(&table, size, &problem)) {
        free(text.allocation);
        return api_answer_problem(&problem);
    }
    api_buffer out = {0};
    if (table.origin)
        write_kinematics(&out, &table);
    else
        write_gpd(&out, &table);
    api_buffer_text(&out, "}\n");
    api_table_free(&table);
    free(text.allocation);
    return api_answer_buffer(&out, "application/json");
}
