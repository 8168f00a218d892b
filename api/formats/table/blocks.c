/* Which rows a statement holds for: those up to the next one of its quantity. */
#include "api/formats/table/reader.h"

#include <math.h>
#include <stdlib.h>

void table_give_up(table_reader *reader, api_column column, long line) {
    table_statement *statement = &reader->statements[column];
    if (statement->unclear_line > 0 || table_name_of(&reader->header, column))
        return;
    if (!reader->options->given[column])
        table_warn(
            &reader->table->warnings, SK_WARN_KINEMATICS_UNCLEAR, line,
            "The text does not state one plain %s for these rows, so none was taken from it.",
            api_column_names[column]);
    statement->unclear_line = line;
}

/* From the next row on. Rows for which nothing is stated have NaN. */
static bool change(table_reader *reader, api_column column, double value) {
    table_statement *statement = &reader->statements[column];
    double before = statement->line > 0 ? statement->value : NAN;
    if (reader->table->rows > 0 && !statement->in_rows && value != before) {
        if (!table_spread(reader, column, before))
            return false;
        statement->in_rows = true;
    }
    statement->value = value;
    return true;
}

bool table_state(table_reader *reader, api_column column, double value, long line, bool in_prose) {
    table_statement *statement = &reader->statements[column];
    size_t row = reader->table->rows;
    if (table_name_of(&reader->header, column) || statement->unclear_line > 0)
        return true;
    if (statement->line > 0 && statement->row == row && value != statement->value) {
        table_give_up(reader, column, line);
        return true;
    }
    for (api_column other = API_COLUMN_XI; table_gives_xi(column) && other < API_COLUMN_OTHER;
         other++) {
        table_statement *earlier = &reader->statements[other];
        if (other == column || !table_gives_xi(other) || earlier->line == 0 || earlier->row == row)
            continue;
        if (!change(reader, other, NAN))
            return false;
        earlier->doubt_line = 0;
    }
    if (!change(reader, column, value))
        return false;
    if (statement->line == 0) {
        statement->first_row = row;
        statement->first_line = line;
        statement->in_prose = in_prose;
    }
    statement->line = line;
    statement->row = row;
    statement->doubt_line = 0;
    return true;
}

void table_doubt(table_reader *reader, api_column column, long line) {
    for (api_column other = API_COLUMN_FIRST_KEY; other < API_COLUMN_OTHER; other++) {
        table_statement *statement = &reader->statements[other];
        if ((other == column || (table_gives_xi(other) && table_gives_xi(column))) &&
            statement->line > 0 && statement->row < reader->table->rows && !isnan(statement->value))
            statement->doubt_line = line;
    }
}

/* In a table of GPDs, a comment that states no key is a remark within a block. Were it a title,
 * x would repeat, and that is refused. */
static bool starts_a_block(const table_reader *reader) {
    for (api_column column = API_COLUMN_FIRST_KEY; column < API_COLUMN_OTHER; column++)
        if (reader->statements[column].line > 0 &&
            reader->statements[column].row == reader->table->rows)
            return true;
    return reader->kind != API_TABLE_GPD;
}

void table_state_row(table_reader *reader) {
    for (api_column column = API_COLUMN_FIRST_KEY; column < API_COLUMN_OTHER; column++) {
        table_statement *statement = &reader->statements[column];
        if (statement->in_rows)
            reader->table->columns[column][reader->table->rows] = statement->value;
        if (statement->doubt_line > 0 && starts_a_block(reader))
            table_give_up(reader, column, statement->doubt_line);
        statement->doubt_line = 0;
    }
}

static void make_constant(api_table *table, api_column column, double value) {
    free(table->columns[column]);
    table->columns[column] = NULL;
    table->constants[column] = value;
}

/* The rows above the first statement, in a file of several blocks. */
static bool fill_first_block(table_reader *reader, api_column column) {
    api_table *table = reader->table;
    const table_statement *statement = &reader->statements[column];
    bool gpd = reader->kind == API_TABLE_GPD, given = reader->options->given[column];
    bool zero = gpd && (column == API_COLUMN_TRANSFER || column == API_COLUMN_SPIN);
    if (column == API_COLUMN_MEMBER || column == API_COLUMN_Q2_ORIGIN) {
        make_constant(table, column, NAN);
        return true;
    }
    if (!gpd && table_gives_xi(column)) /* another of the three may be stated there */
        return true;
    if (!zero && !given)
        return table_fail(reader->problem, statement->first_line,
                          "This line states %s for the rows below it, but nothing does for those "
                          "above. State it above each block.",
                          api_column_names[column]);
    for (size_t row = 0; row < statement->first_row; row++)
        table->columns[column][row] = zero ? 0 : reader->options->values[column];
    return true;
}

/* Rows that run through x once are one GPD, whatever remarks stand among them. */
static void settle_for_one_gpd(table_reader *reader, api_column column) {
    api_table *table = reader->table;
    const table_statement *statement = &reader->statements[column];
    double value = table->columns[column][statement->first_row];
    for (size_t row = statement->first_row; row < table->rows; row++)
        if (table->columns[column][row] != value)
            table_give_up(reader, column, statement->line);
    make_constant(table, column, statement->unclear_line > 0 ? NAN : value);
}

bool table_settle_statements(table_reader *reader) {
    api_table *table = reader->table;
    bool gpd = reader->kind == API_TABLE_GPD;
    bool one_gpd = gpd && table_first_turn(table) == table->rows;
    for (api_column column = API_COLUMN_FIRST_KEY; column < API_COLUMN_OTHER; column++) {
        const table_statement *statement = &reader->statements[column];
        bool footer = statement->first_row == table->rows;
        if (statement->line == 0)
            continue;
        if (statement->unclear_line > 0 || (footer && !gpd && statement->in_prose))
            make_constant(table, column, NAN);
        else if (!statement->in_rows || footer)
            make_constant(table, column, statement->value);
        else if (one_gpd)
            settle_for_one_gpd(reader, column);
        else if (statement->first_row > 0 && !fill_first_block(reader, column))
            return false;
    }
    return true;
}
