#include "api/formats/table/decimal.h"
#include "api/formats/table/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t count_readable(const table_header *header, const table_cells *cells) {
    size_t count = 0;
    table_decimal decimal;
    for (size_t i = 0; i < header->width && i < cells->count; i++)
        count +=
            header->columns[i] != API_COLUMN_OTHER && table_read_decimal(cells->at[i], &decimal);
    return count;
}

/* The separator under which the first row reads best. It then holds for every row: among decimal
 * commas, a row "0,5" has lost a value and is not the two values 0 and 5. */
static char choose_separator(const table_header *header, const table_line *row) {
    char best = TABLE_BLANKS;
    size_t best_score = 0;
    for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
        table_cells cells;
        table_split(row->text, table_separators[s], &cells);
        size_t readable = count_readable(header, &cells);
        size_t score = readable + (table_cells_fit(&cells, header->width) ? readable + 1 : 0);
        if (score > best_score) {
            best_score = score;
            best = table_separators[s];
        }
    }
    return best;
}

static bool split_row(table_reader *reader, const table_line *row, table_cells *cells) {
    const table_header *header = &reader->header;
    if (!reader->separator)
        reader->separator = choose_separator(header, row);
    table_split(row->text, reader->separator, cells);
    /* Tabs may only be there to align. */
    if (reader->separator == '\t' && !table_cells_fit(cells, header->width))
        table_split(row->text, TABLE_BLANKS, cells);
    if (table_cells_fit(cells, header->width))
        return true;
    return table_fail(reader->problem, row->number,
                      "The header on line %ld names %zu columns, but \"%s\" has %zu. %s",
                      header->line.number, header->width, table_quote(row->text).text,
                      cells->filled,
                      reader->separator == ',' && cells->filled > header->width
                          ? "With decimal commas, separate the columns by semicolons or blanks."
                          : "Give one value per column, or start the line with # if it is no row.");
}

static bool fail_cell(table_reader *reader, long line, const char *name, table_span cell) {
    if (cell.begin == cell.end)
        return table_fail(reader->problem, line,
                          "Column %s is empty. Give its value, or 0 if that is meant.", name);
    return table_fail(
        reader->problem, line, "Column %s has \"%s\", which is not a finite number. %s", name,
        table_quote(cell).text,
        *cell.begin == '*' ? "Fortran prints stars when a value is too wide: widen the format."
                           : "Write it like 0.25 or 2.5e-1, or delete the row.");
}

static bool note_mark(table_reader *reader, long line, table_span cell, table_decimal decimal) {
    if (!decimal.mark)
        return true;
    bool comma = decimal.mark == ',';
    long *own = comma ? &reader->comma_line : &reader->point_line;
    long other = comma ? reader->point_line : reader->comma_line;
    if (*own == 0)
        *own = line;
    reader->comma_is_decimal |= comma && !decimal.grouped;
    return other == 0 ||
           table_fail(reader->problem, line,
                      "\"%s\" has a %s where line %ld has a %s, so one may separate thousands. "
                      "Use one decimal mark, and none for thousands.",
                      table_quote(cell).text, comma ? "comma" : "point", other,
                      comma ? "point" : "comma");
}

static void note_trend(table_trend *trend, double value) {
    if (trend->count == 0)
        trend->first = value;
    trend->varies |= value != trend->first;
    trend->leaves_counting |= value != trend->first + (double)trend->count;
    trend->count++;
}

static bool make_room(table_reader *reader, long line) {
    api_table *table = reader->table;
    if (table->rows >= reader->max_rows) {
        table_fail(reader->problem, line,
                   "The table has more than %zu rows. Thin it out, or raise --max-nodes.",
                   reader->max_rows);
        reader->problem->code = "limit_exceeded";
        return false;
    }
    if (table->rows < reader->capacity)
        return true;
    reader->capacity += reader->capacity / 2 + 64;
    long *lines = realloc(table->lines, reader->capacity * sizeof *lines);
    if (!lines)
        return api_fail_memory(reader->problem);
    table->lines = lines;
    for (size_t i = 0; i < reader->header.width; i++) {
        api_column column = reader->header.columns[i];
        if (column == API_COLUMN_OTHER)
            continue;
        double *values = realloc(table->columns[column], reader->capacity * sizeof *values);
        if (!values)
            return api_fail_memory(reader->problem);
        table->columns[column] = values;
    }
    return true;
}

/* Rows out of order are refused rather than sorted: they are usually a second table. */
static bool check_order(const table_reader *reader, size_t row) {
    const double *x = reader->table->columns[API_COLUMN_X];
    const long *lines = reader->table->lines;
    if (row >= 1 && x[row] == x[row - 1])
        return table_fail(reader->problem, lines[row],
                          "x = %.15g is also on line %ld. Keep one row for each x, or print x "
                          "with more digits.",
                          x[row], lines[row - 1]);
    if (row >= 2 && (x[row] > x[row - 1]) != (x[1] > x[0]))
        return table_fail(reader->problem, lines[row],
                          "x %s to %.15g on line %ld and then turns back to %.15g. Sort the rows "
                          "by x, and keep one table in a file.",
                          x[1] > x[0] ? "rises" : "falls", x[row - 1], lines[row - 1], x[row]);
    return true;
}

static bool read_row(table_reader *reader, const table_line *row) {
    api_table *table = reader->table;
    table_cells cells;
    if (!split_row(reader, row, &cells) || !make_room(reader, row->number))
        return false;
    for (size_t i = 0; i < reader->header.width; i++) {
        api_column column = reader->header.columns[i];
        table_decimal decimal;
        bool is_number = table_read_decimal(cells.at[i], &decimal) && isfinite(decimal.value);
        if (is_number)
            note_trend(&reader->trends[i], decimal.value);
        if (column == API_COLUMN_OTHER)
            continue;
        if (!is_number)
            return fail_cell(reader, row->number, api_column_names[column], cells.at[i]);
        if (!note_mark(reader, row->number, cells.at[i], decimal))
            return false;
        table->columns[column][table->rows] = decimal.value;
    }
    table->lines[table->rows] = row->number;
    return check_order(reader, table->rows++);
}

static bool read_line(table_reader *reader, const table_line *line) {
    if (reader->table->rows > 0) {
        table_header_match match = table_match_header(&reader->header, line);
        if (match == TABLE_OTHER_HEADER)
            return table_fail(reader->problem, line->number,
                              "A second header names other columns than line %ld. Keep one table "
                              "in a file.",
                              reader->header.line.number);
        return match == TABLE_SAME_HEADER || line->comment || read_row(reader, line);
    }
    size_t cells = 0;
    if (line->comment)
        return true;
    if (table_count_numbers(line->text, &cells) > 0)
        return read_row(reader, line);
    table_warn(reader->table, "line_ignored", line->number,
               "\"%s\" holds no numbers and was passed over.", table_quote(line->text).text);
    return true;
}

static bool check_is_text(table_cursor cursor, api_problem *problem) {
    const char *zero = memchr(cursor.rest.begin, 0, (size_t)(cursor.rest.end - cursor.rest.begin));
    if (!zero)
        return true;
    cursor.rest.end = zero + 1;
    for (table_line line; table_next_line(&cursor, &line);)
        continue; /* to count them */
    return table_fail(problem, cursor.lines_read,
                      "There is a zero byte, so this is not text, or it mixes encodings. Unpack an "
                      "archive, and save a spreadsheet as CSV.");
}

static bool read_table(table_reader *reader, table_cursor cursor) {
    if (!check_is_text(cursor, reader->problem) ||
        !table_find_header(&cursor, &reader->header, reader->problem))
        return false;
    reader->table->header_line = reader->header.line.number;
    for (table_line line; table_next_line(&cursor, &line);)
        if (!read_line(reader, &line))
            return false;
    if (reader->table->rows < 2)
        return table_fail(reader->problem, reader->header.line.number,
                          "There %s below the header. Give one row of numbers for each x.",
                          reader->table->rows == 0 ? "are no rows" : "is only one row");
    if (reader->comma_line > 0 && !reader->comma_is_decimal)
        return table_fail(reader->problem, reader->comma_line,
                          "Every comma has three digits after it, and may separate thousands. "
                          "Write decimal points, and no marks for thousands.");
    return table_settle_layout(reader);
}

bool api_table_read(const char *text, size_t size, size_t max_rows, api_table *table,
                    api_problem *problem) {
    *table = (api_table){0};
    table_reader reader = {.table = table, .problem = problem, .max_rows = max_rows};
    if (read_table(&reader, (table_cursor){.rest = {text, text + size}}))
        return true;
    api_table_free(table);
    return false;
}

void api_table_free(api_table *table) {
    for (api_column column = 0; column < API_COLUMN_OTHER; column++)
        free(table->columns[column]);
    free(table->lines);
    *table = (api_table){0};
}
