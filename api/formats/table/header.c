#include "api/formats/table/header.h"

#include "api/formats/table/decimal.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *const api_column_names[API_COLUMN_OTHER] = {"x", "non_singlet", "quark", "d", "u",
                                                        "s", "c",           "b",     "t", "gluon"};

bool table_fail(api_problem *problem, long line, const char *format, ...) {
    *problem = (api_problem){.status = 422, .code = "bad_table", .line = line};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
    return false;
}

static bool is_named(table_span cell, const char *name) {
    size_t length = strlen(name);
    return (size_t)(cell.end - cell.begin) == length && strncasecmp(cell.begin, name, length) == 0;
}

static api_column column_named(table_span cell) {
    for (api_column column = 0; column < API_COLUMN_OTHER; column++)
        if (is_named(cell, api_column_names[column]))
            return column;
    return is_named(cell, "non-singlet") || is_named(cell, "nonsinglet") ? API_COLUMN_NON_SINGLET
                                                                         : API_COLUMN_OTHER;
}

static size_t count_columns(const table_header *header, api_column column) {
    size_t count = 0;
    for (size_t i = 0; i < header->width; i++)
        count += header->columns[i] == column;
    return count;
}

/* Reads the line as names. True if x is among them. */
static bool read_names(const table_line *line, char separator, table_header *header) {
    table_span text = line->text;
    size_t size = (size_t)(text.end - text.begin);
    if (!memchr(text.begin, 'x', size) && !memchr(text.begin, 'X', size))
        return false;
    const char *colon = memchr(text.begin, ':', size);
    if (colon && is_named((table_span){text.begin, colon}, "columns"))
        text.begin = colon + 1;
    table_cells cells;
    table_split(text, separator, &cells);
    if (cells.filled > TABLE_MAX_COLUMNS)
        return false;
    header->line = *line;
    header->width = cells.filled;
    for (size_t i = 0; i < header->width; i++) {
        header->names[i] = cells.at[i];
        header->columns[i] = column_named(cells.at[i]);
    }
    return count_columns(header, API_COLUMN_X) > 0;
}

static bool names_a_component(const table_header *header) {
    return count_columns(header, API_COLUMN_X) + count_columns(header, API_COLUMN_OTHER) <
           header->width;
}

static bool same_columns(const table_header *a, const table_header *b) {
    return a->width == b->width && !memcmp(a->columns, b->columns, a->width * sizeof *a->columns);
}

table_header_match table_match_header(const table_header *header, const table_line *line) {
    table_header other;
    for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
        if (!read_names(line, table_separators[s], &other) || !names_a_component(&other))
            continue;
        if (same_columns(header, &other))
            return TABLE_SAME_HEADER;
        if (count_columns(&other, API_COLUMN_OTHER) == 0)
            return TABLE_OTHER_HEADER;
    }
    return TABLE_NO_HEADER;
}

static bool looks_like_a_row(const table_line *line) {
    size_t cells = 0, numbers = line->comment ? 0 : table_count_numbers(line->text, &cells);
    return numbers >= 2 && 2 * numbers >= cells;
}

static bool has_width(const table_line *line, size_t width) {
    for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
        table_cells cells;
        table_split(line->text, table_separators[s], &cells);
        if (table_cells_fit(&cells, width))
            return true;
    }
    return false;
}

/* Each line above the rows is tried with every separator, which is too slow for megabytes. */
enum { LONGEST_PREAMBLE = 10000 };

/* The first row below something that could be a header; its number is 0 if there is none. */
static bool find_first_row(table_cursor cursor, table_line *row, api_problem *problem) {
    table_header header;
    table_line names_x = {0};
    long first_numbers = 0;
    bool below_header = false;
    size_t lines = 0;
    while (lines++ < LONGEST_PREAMBLE && table_next_line(&cursor, row)) {
        if (looks_like_a_row(row) && below_header)
            return true;
        if (first_numbers == 0 && looks_like_a_row(row))
            first_numbers = row->number;
        for (size_t s = 0; s < TABLE_SEPARATORS && !below_header; s++)
            if (read_names(row, table_separators[s], &header)) {
                below_header = names_a_component(&header);
                names_x = first_numbers == 0 ? *row : names_x;
            }
    }
    if (lines > LONGEST_PREAMBLE && (below_header || first_numbers == 0))
        return table_fail(problem, row->number,
                          "No row of numbers has come within %d lines. Shorten what stands above "
                          "the table.",
                          LONGEST_PREAMBLE);
    *row = (table_line){0};
    if (below_header)
        return true;
    if (names_x.number > 0)
        return table_fail(problem, names_x.number,
                          "The header \"%s\" names no component. Name the columns " TABLE_LAYOUTS
                          ".",
                          table_quote(names_x.text).text);
    return table_fail(problem, first_numbers > 0 ? first_numbers : 1,
                      "%s Put a line above the rows that names the columns: " TABLE_LAYOUTS ".",
                      first_numbers > 0 ? "No header names x and a component."
                                        : "There is no table here.");
}

/* The numbers of columns that a row can have, as a set: bit w - 1 stands for w columns. */
static unsigned long long widths_of(const table_line *row) {
    unsigned long long widths = 0;
    for (size_t s = 0; s < TABLE_SEPARATORS && row->number > 0; s++) {
        table_cells cells;
        table_split(row->text, table_separators[s], &cells);
        for (size_t width = 1; width <= TABLE_MAX_COLUMNS; width++)
            widths |= (unsigned long long)table_cells_fit(&cells, width) << (width - 1);
    }
    return widths;
}

/* Prose can name x and gluon too. The header is as wide as the rows, then free of other words,
 * then not a comment. */
enum { NOT_A_COMMENT = 1, ONLY_KNOWN_NAMES = 2, FITS_THE_ROWS = 4 };

static int rank_of(const table_header *header, unsigned long long widths) {
    return (widths >> (header->width - 1) & 1 ? FITS_THE_ROWS : 0) +
           (count_columns(header, API_COLUMN_OTHER) == 0 ? ONLY_KNOWN_NAMES : 0) +
           (header->line.comment ? 0 : NOT_A_COMMENT);
}

static bool choose_header(table_cursor *cursor, const table_line *row, table_header *best,
                          api_problem *problem) {
    unsigned long long widths = widths_of(row);
    int best_rank = -1;
    long rival = 0;
    table_header header;
    table_line line;
    for (table_cursor scan = *cursor; table_next_line(&scan, &line) && line.number != row->number;)
        for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
            if (!read_names(&line, table_separators[s], &header) || !names_a_component(&header))
                continue;
            int rank = rank_of(&header, widths);
            if (rank < best_rank || (rank == best_rank && line.number == best->line.number))
                continue;
            if (rank > best_rank)
                rival = 0;
            else if (rank >= FITS_THE_ROWS && !same_columns(&header, best))
                rival = best->line.number;
            best_rank = rank;
            *best = header;
            *cursor = scan;
        }
    return rival == 0 ||
           table_fail(problem, best->line.number,
                      "This line and line %ld both read as the header, and differ. Delete one.",
                      rival);
}

bool table_find_header(table_cursor *cursor, table_header *header, api_problem *problem) {
    table_cursor start = *cursor;
    table_line line;
    *header = (table_header){0};
    if (!find_first_row(start, &line, problem) || !choose_header(cursor, &line, header, problem))
        return false;
    for (api_column column = 0; column < API_COLUMN_OTHER; column++)
        if (count_columns(header, column) > 1)
            return table_fail(problem, header->line.number,
                              "The header names %s twice. Keep one such column.",
                              api_column_names[column]);
    /* Sorting a file can move its header into the middle. */
    while (table_next_line(&start, &line) && line.number < header->line.number) {
        size_t cells = 0;
        if (!line.comment && has_width(&line, header->width) &&
            table_count_numbers(line.text, &cells) + count_columns(header, API_COLUMN_OTHER) >=
                header->width)
            return table_fail(problem, line.number,
                              "This looks like a row, but stands above the header on line %ld. "
                              "Move it down, or start it with #.",
                              header->line.number);
    }
    return true;
}
