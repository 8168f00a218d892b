/* The kinematics of a Gepard file, whose keys stand for a header and for comments. */
#include "api/formats/gepard.h"
#include "api/formats/table/reader.h"

#include <stdlib.h>

/* The line above the rows only lends names to the columns that no key names. */
static void name_columns(table_header *header, const gepard_file *file) {
    table_cells cells = {0};
    if (file->above_rows.begin)
        table_split(file->above_rows, TABLE_BLANKS, &cells);
    *header = (table_header){.line.number = file->keys[GEPARD_OBSERVABLE].line,
                             .separator = TABLE_BLANKS,
                             .width = file->width};
    for (size_t i = 0; i < header->width; i++)
        header->names[i] =
            (table_name){.text = cells.count == header->width ? cells.at[i] : table_span_of("-"),
                         .column = API_COLUMN_OTHER};
}

static bool read_column(table_reader *reader, const gepard_file *file, gepard_number number,
                        const table_name *name) {
    if (!table_spread(reader, name->column, 0))
        return false;
    table_cursor cursor = file->rows;
    table_line line;
    for (double *value = reader->table->columns[name->column]; gepard_next_row(&cursor, &line);
         value++) {
        table_cells cells;
        table_split(line.text, TABLE_BLANKS, &cells);
        if (!gepard_number_in(number, &cells, line.number, value, reader->problem))
            return false;
        *value = table_convert(name, *value);
    }
    return true;
}

static bool read_variable(table_reader *reader, const gepard_file *file,
                          const gepard_variable *variable) {
    table_name name = table_read_name(variable->name.value, API_TABLE_KINEMATICS);
    gepard_number number;
    bool radians;
    if (!gepard_read_number(&variable->value, &number, reader->problem))
        return name.column == API_COLUMN_OTHER;
    if (number.column > 0 && number.column <= file->width)
        reader->header.names[number.column - 1] = name;
    if (name.column == API_COLUMN_OTHER)
        return true;
    if (reader->table->columns[name.column])
        return table_fail(reader->problem, variable->name.line, "Two variables give %s. Keep one.",
                          api_column_names[name.column]);
    return gepard_read_unit(variable, &radians, reader->problem) &&
           read_column(reader, file, number, &name);
}

bool table_read_gepard(table_reader *reader, table_span text) {
    api_table *table = reader->table;
    gepard_file file;
    if (!gepard_read(text, &file, &table->warnings, reader->problem))
        return false;
    name_columns(&reader->header, &file);
    table->header_line = reader->header.line.number;
    reader->separator = TABLE_BLANKS;
    reader->capacity = file.row_count;
    table->origin->keyed = true;
    table->origin->rows = malloc(file.row_count * sizeof *table->origin->rows);
    table->lines = malloc(file.row_count * sizeof *table->lines);
    if (!table->origin->rows || !table->lines)
        return api_fail_memory(reader->problem);
    table_cursor cursor = file.rows;
    for (table_line line; gepard_next_row(&cursor, &line); table->rows++) {
        table->origin->rows[table->rows] = line.text;
        table->lines[table->rows] = line.number;
    }
    for (size_t i = 0; i < GEPARD_VARIABLES; i++)
        if (file.variables[i].name.line > 0 && !read_variable(reader, &file, &file.variables[i]))
            return false;
    return true;
}
