#include "api/formats/table/decimal.h"
#include "api/formats/table/reader.h"
#include "api/formats/table/row_cells.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first row's separator holds for every row: among decimal commas, a row "0,5" has lost a value
 * and is not the two values 0 and 5. */
static bool split_row(table_reader *reader, const table_line *row, table_cells *cells) {
    const table_header *header = &reader->header;
    if (!reader->separator)
        reader->separator = table_choose_separator(header, row->text);
    table_split_row(row->text, reader->separator, header->width, cells);
    if (table_cells_fit(cells, header->width))
        return true;
    char source[48] = "--columns";
    if (!reader->options->columns)
        snprintf(source, sizeof source, "The header on line %ld", header->line.number);
    return table_fail(reader->problem, row->number, "%s names %zu columns, but \"%s\" has %zu. %s",
                      source, header->width, table_quote(row->text).text, cells->filled,
                      reader->separator == ',' && cells->filled > header->width
                          ? "With decimal commas, separate the columns by semicolons or blanks."
                          : "Give one value per column, quote text that has blanks, or start the "
                            "line with # if it is no row.");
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

static bool is_stored(const table_reader *reader, api_column column) {
    return reader->table->columns[column] || table_name_of(&reader->header, column);
}

static bool make_room(table_reader *reader) {
    api_table *table = reader->table;
    if (table->rows < reader->capacity)
        return true;
    reader->capacity += reader->capacity / 2 + 64;
    long *lines = realloc(table->lines, reader->capacity * sizeof *lines);
    if (!lines)
        return api_fail_memory(reader->problem);
    table->lines = lines;
    for (api_column column = 0; column < API_COLUMN_FIRST_TEXT; column++) {
        if (!is_stored(reader, column))
            continue;
        double *values = realloc(table->columns[column], reader->capacity * sizeof *values);
        if (!values)
            return api_fail_memory(reader->problem);
        table->columns[column] = values;
    }
    if (!table->origin)
        return true;
    table_span *rows = realloc(table->origin->rows, reader->capacity * sizeof *rows);
    table->origin->rows = rows ? rows : table->origin->rows;
    return rows || api_fail_memory(reader->problem);
}

/* Whether kinematics can do without this cell, if the row has what takes its place. */
static bool is_spare(const table_reader *reader, api_column column, table_span cell) {
    if (reader->kind == API_TABLE_GPD)
        return false;
    bool missing = table_is_missing(cell);
    if (reader->kind == API_TABLE_MEASUREMENTS) /* a lone sign might be meant for a charge */
        return missing && !(column == API_COLUMN_CHARGE && table_span_is(cell, "-"));
    if (column == API_COLUMN_NU2 ||
        (missing && (column == API_COLUMN_Q2_OUT || reader->options->given[column])))
        return true;
    for (api_column other = API_COLUMN_XI; table_gives_xi(column) && other < API_COLUMN_OTHER;
         other++)
        if (table_gives_xi(other) && other != column &&
            (reader->options->given[other] ||
             ((missing || other < column) && table_name_of(&reader->header, other))))
            return true;
    return false;
}

static bool read_cell(table_reader *reader, long line, size_t i, table_span cell) {
    const table_name *name = &reader->header.names[i];
    table_decimal decimal;
    bool is_number =
        table_read_decimal(table_without_bin(cell), &decimal) && isfinite(decimal.value);
    if (is_number)
        note_trend(&reader->trends[i], decimal.value);
    if (name->column >= API_COLUMN_FIRST_TEXT)
        return true;
    double *value = reader->table->columns[name->column] + reader->table->rows;
    bool is_key = reader->kind == API_TABLE_GPD && name->column >= API_COLUMN_FIRST_KEY;
    if (is_key && cell.begin == cell.end && reader->table->rows > 0) {
        *value = value[-1]; /* a spreadsheet's merged cells */
        return true;
    }
    if (name->column == API_COLUMN_SPIN)
        return (*value = table_read_spin(cell)) >= 0 ||
               table_fail(reader->problem, line,
                          "Column spin has \"%s\". Write unpolarized, polarized or transversity.",
                          table_quote(cell).text);
    if (!is_number && is_spare(reader, name->column, cell)) {
        *value = NAN;
        return true;
    }
    if (!is_number || !isfinite(*value = table_convert(name, decimal.value)))
        return fail_cell(reader, line, api_column_names[name->column], cell);
    return note_mark(reader, line, cell, decimal);
}

static void compare_twins(table_reader *reader, long line, const table_cells *cells) {
    table_header *header = &reader->header;
    for (size_t i = 0; i < header->width && reader->kind != API_TABLE_GPD; i++) {
        table_name *name = &header->names[i];
        table_decimal decimal;
        if (!name->twin || !table_read_decimal(cells->at[i], &decimal))
            continue;
        double used = reader->table->columns[name->twin][reader->table->rows];
        if (isnan(used) || table_roughly_agrees(used, table_convert(name, decimal.value)))
            continue;
        table_warn(&reader->table->warnings, SK_WARN_COLUMN_IGNORED, line,
                   "Columns \"%s\" and \"%s\" both name %s, but differ. The first was used: choose "
                   "with --columns, where - skips one.",
                   table_quote(table_name_of(header, name->twin)->text).text,
                   table_quote(name->text).text, api_column_names[name->twin]);
        name->twin = API_COLUMN_X;
    }
}

/* A spreadsheet's last row would be one more point. */
static void watch_for_total(table_reader *reader, long line, table_span label) {
    if (reader->kind != API_TABLE_GPD && reader->table->rows > 0 &&
        reader->header.names[0].column != API_COLUMN_SET &&
        table_place_among(label, "total totals sum mean average overall") >= 0)
        table_warn(&reader->table->warnings, SK_WARN_MAYBE_TOTAL, line,
                   "The row \"%s\" was taken for a point. If it sums up the others, delete it.",
                   table_quote(label).text);
}

/* Form factors take one reaction for all rows, whatever these say. */
static void watch_for_reaction(table_reader *reader, const table_cells *cells) {
    if (reader->kind != API_TABLE_KINEMATICS)
        return;
    for (size_t i = 0; i < reader->header.width && !reader->names_a_reaction; i++) {
        table_span name = reader->header.names[i].text, cell = cells->at[i];
        if (table_is_missing(cell) ||
            !(table_span_is(name, "meson") ||
              (table_span_is(name, "target") && table_place_among(cell, "proton p h") < 0)))
            continue;
        table_warn(&reader->table->warnings, SK_WARN_COLUMN_IGNORED, reader->header.line.number,
                   "Column \"%s\" has \"%s\", but no column sets the target or the meson. Give "
                   "--target and --meson for all rows, or use skewd observables.",
                   table_quote(name).text, table_quote(cell).text);
        reader->names_a_reaction = true;
    }
}

static bool read_row(table_reader *reader, const table_line *row) {
    api_table *table = reader->table;
    table_cells cells;
    if (!split_row(reader, row, &cells) || !make_room(reader))
        return false;
    for (size_t i = 0; i < reader->header.width; i++)
        if (!read_cell(reader, row->number, i, cells.at[i]))
            return false;
    compare_twins(reader, row->number, &cells);
    watch_for_reaction(reader, &cells);
    watch_for_total(reader, row->number, cells.at[0]);
    table_state_row(reader);
    if (table->origin)
        table->origin->rows[table->rows] = row->text;
    table->lines[table->rows++] = row->number;
    return true;
}

static table_header_match match_header(const table_reader *reader, const table_line *line) {
    if (!reader->options->columns)
        return table_match_header(&reader->header, reader->kind, line);
    table_span replaced = reader->header.line.text;
    size_t size = table_span_size(line->text);
    return size == table_span_size(replaced) && memcmp(line->text.begin, replaced.begin, size) == 0
               ? TABLE_SAME_HEADER
               : TABLE_NO_HEADER;
}

/* Under the header there may be units, which count for nothing, so they have to be the usual. */
static bool pass_over_line(table_reader *reader, const table_line *line) {
    if (table_find(line->text, "mev") && !reader->options->columns)
        return table_fail(reader->problem, line->number,
                          "A line of units is not read, and this one has MeV. Put each unit into "
                          "its name, as in W[MeV].");
    table_warn_ignored(&reader->table->warnings, SK_WARN_LINE_IGNORED, line->number,
                       "\"%s\" holds no numbers and was passed over.",
                       table_quote(line->text).text);
    return true;
}

static bool has_stated(const table_reader *reader, long line) {
    for (api_column column = API_COLUMN_FIRST_KEY; column < API_COLUMN_OTHER; column++)
        if (reader->statements[column].line == line)
            return true;
    return false;
}

void table_note_labelled_row(table_reader *reader, const table_line *line) {
    if (!table_may_be_labelled_row(&reader->header, reader->separator, line))
        return;
    if (reader->labelled.count < TABLE_NAMED_LINES)
        reader->labelled.lines[reader->labelled.count] = line->number;
    reader->labelled.count++;
}

static bool report_labelled_rows(table_reader *reader) {
    size_t count = reader->labelled.count, size = 0;
    char lines[24 * (TABLE_NAMED_LINES + 2)], detail[API_DETAIL_MAX];
    if (count == 0)
        return true;
    for (size_t i = 0; i < count && i < TABLE_NAMED_LINES; i++)
        size += (size_t)snprintf(lines + size, sizeof lines - size, "%s%ld",
                                 i == 0           ? ""
                                 : i + 1 == count ? " and "
                                                  : ", ",
                                 reader->labelled.lines[i]);
    if (count > TABLE_NAMED_LINES)
        snprintf(lines + size, sizeof lines - size, " and %zu more", count - TABLE_NAMED_LINES);
    snprintf(detail, sizeof detail,
             "%s %s would fit the columns, but #, %% or ! starts a comment. To keep such a row, "
             "put its first cell in quotes.",
             count > 1 ? "Lines" : "Line", lines);
    if (reader->table->rows == 0)
        return table_fail(reader->problem, reader->labelled.lines[0], "There are no rows. %s",
                          detail);
    table_warn(&reader->table->warnings, SK_WARN_ROW_IGNORED, reader->labelled.lines[0], "%s",
               detail);
    return true;
}

static bool read_line(table_reader *reader, table_line *line) {
    size_t cells = 0;
    table_note_labelled_row(reader, line);
    table_take_whole_row(&reader->header, reader->separator, line);
    const char *first = table_skip_any(line->text.begin, line->text.end, " \t\"+-.");
    bool may_be_header =
        line->comment || first == line->text.end || !isdigit((unsigned char)*first);
    /* A block's title needs no mark: "xi=0.2 Q2=4". */
    if (may_be_header && !line->comment && reader->kind == API_TABLE_GPD) {
        if (!table_read_equations(reader, line))
            return false;
        if (has_stated(reader, line->number) && match_header(reader, line) != TABLE_OTHER_HEADER)
            return true;
    }
    if (reader->table->rows == 0 && !line->comment && table_count_numbers(line->text, &cells) == 0)
        return pass_over_line(reader, line);
    table_header_match match =
        reader->table->rows > 0 && may_be_header ? match_header(reader, line) : TABLE_NO_HEADER;
    if (match == TABLE_OTHER_HEADER)
        return table_fail(reader->problem, line->number,
                          "A second header names other columns than line %ld. Keep one table "
                          "in a file.",
                          reader->header.line.number);
    return match == TABLE_SAME_HEADER ||
           (line->comment ? table_read_statements(reader, line) : read_row(reader, line));
}

bool table_read_rows(table_reader *reader, table_cursor cursor) {
    table_line line;
    /* The comments that `skewd observables` puts below its rows hold users' text, and state
     * nothing. */
    for (bool in_summary = false; table_next_line(&cursor, &line);) {
        in_summary = reader->kind == API_TABLE_MEASUREMENTS && line.comment &&
                     (in_summary ||
                      table_starts_with(line.text.begin, line.text.end, API_TABLE_BLOCK_START));
        if (!in_summary && !read_line(reader, &line))
            return false;
    }
    if (cursor.depth > 0)
        return table_fail(reader->problem, cursor.lines_read,
                          "The text ends inside braces or brackets, so it may have been cut short. "
                          "Save it again, or close them.");
    if (!report_labelled_rows(reader))
        return false;
    if (reader->table->rows < (reader->kind == API_TABLE_GPD ? 2U : 1U))
        return table_fail(reader->problem, reader->header.line.number,
                          "There %s below the header. Give one row of numbers for each %s.",
                          reader->table->rows == 0 ? "are no rows" : "is only one row",
                          reader->kind == API_TABLE_GPD ? "x" : "point");
    return reader->comma_line == 0 || reader->comma_is_decimal ||
           table_fail(reader->problem, reader->comma_line,
                      "Every comma has three digits after it, and may separate thousands. "
                      "Write decimal points, and no marks for thousands.");
}
