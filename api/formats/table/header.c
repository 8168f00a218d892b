#include "api/formats/table/header.h"

#include "api/formats/table/decimal.h"
#include "api/formats/table/messages.h"
#include "api/formats/table/row_cells.h"
#include "api/formats/table/spelling.h"

#include <stdio.h>
#include <string.h>

/* Each line above the rows is tried with every separator, which is too slow for megabytes. */
enum { LONGEST_PREAMBLE = 10000 };

/* Numbers of columns. */
typedef struct {
    bool any;
    unsigned char bits[TABLE_MAX_COLUMNS / 8 + 1];
} width_set;

static void add_width(width_set *set, size_t width) {
    set->bits[width / 8] |= (unsigned char)(1U << width % 8);
    set->any = true;
}

static bool has_width(const width_set *set, size_t width) {
    return set->bits[width / 8] >> width % 8 & 1U;
}

static width_set widths_of(const table_line *row) {
    width_set widths = {0};
    for (size_t s = 0; s < TABLE_SEPARATORS && row->number > 0; s++) {
        table_cells cells;
        table_split(row->text, table_separators[s], &cells);
        for (size_t width = cells.filled; width <= cells.count && width <= TABLE_MAX_COLUMNS;
             width++)
            add_width(&widths, width);
    }
    return widths;
}

static bool fits(const table_line *row, size_t width) {
    width_set widths = widths_of(row);
    return has_width(&widths, width);
}

static bool fits_any(const table_line *row, const width_set *headers) {
    width_set widths = widths_of(row);
    for (size_t i = 0; i < sizeof widths.bits; i++)
        if (widths.bits[i] & headers->bits[i])
            return true;
    return false;
}

/* A header that is too wide is none, so this is the better reason why none was found. */
static void blame_width(table_cursor cursor, api_problem *problem) {
    table_line line;
    for (size_t lines = 0; lines < LONGEST_PREAMBLE && table_next_line(&cursor, &line); lines++) {
        size_t cells = 0;
        if (!line.comment && table_count_numbers(line.text, &cells) > 1 &&
            cells > TABLE_MAX_COLUMNS) {
            table_fail(
                problem, line.number,
                "This row has %zu columns, over the limit of %d. Save only those that are needed.",
                cells, TABLE_MAX_COLUMNS);
            problem->code = "limit_exceeded";
            return;
        }
    }
}

static bool read_header(const table_line *line, size_t s, api_table_kind kind,
                        table_header *header) {
    return table_read_names(line, table_separators[s], kind, header) &&
           (kind != API_TABLE_GPD || table_names_a_component(header));
}

static bool same_columns(const table_header *a, const table_header *b) {
    for (size_t i = 0; a->width == b->width && i < a->width; i++) {
        const table_name *one = &a->names[i], *other = &b->names[i];
        if (one->column != other->column || one->negated != other->negated ||
            one->root != other->root || one->in_mev != other->in_mev ||
            (table_is_quark(one->column) && one->times_x != other->times_x) ||
            (one->family && other->family && one->family != other->family))
            return false;
    }
    return a->width == b->width;
}

table_header_match table_match_header(const table_header *header, api_table_kind kind,
                                      const table_line *line) {
    table_header other;
    for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
        if (!read_header(line, s, kind, &other))
            continue;
        if (same_columns(header, &other))
            return TABLE_SAME_HEADER;
        if (table_count_unknown(&other) == 0 && other.width > 1)
            return TABLE_OTHER_HEADER;
    }
    return TABLE_NO_HEADER;
}

/* Rows of kinematics may be mostly text, so there it counts that a row fits a header above it. */
static bool looks_like_a_row(const table_line *line, const width_set *headers) {
    size_t cells = 0, numbers = line->comment ? 0 : table_count_numbers(line->text, &cells);
    return (numbers >= 2 && 2 * numbers >= cells) ||
           (numbers >= 1 && headers && fits_any(line, headers));
}

static bool fail_without_header(api_table_kind kind, table_line names_x, long first_numbers,
                                api_problem *problem) {
    const char *names = kind == API_TABLE_GPD ? TABLE_LAYOUTS : TABLE_KINEMATICS;
    if (names_x.number > 0)
        return table_fail(problem, names_x.number,
                          "The header \"%s\" names no component. Name the columns, there or with "
                          "--columns: %s.",
                          table_quote(names_x.text).text, names);
    return table_fail(problem, first_numbers > 0 ? first_numbers : 1,
                      "%s Name the columns in a line above the rows, or with --columns: %s.",
                      first_numbers == 0      ? "There is no table here."
                      : kind == API_TABLE_GPD ? "No header names x and a component."
                                              : "No header names the kinematics.",
                      names);
}

/* The first row below something that could be a header; its number is 0 if there is none. */
static bool find_first_row(table_cursor cursor, api_table_kind kind, table_line *row,
                           api_problem *problem) {
    table_header header;
    table_line names_x = {0};
    long first_numbers = 0;
    width_set headers = {0};
    size_t lines = 0;
    while (lines++ < LONGEST_PREAMBLE && table_next_line(&cursor, row)) {
        bool is_row = looks_like_a_row(row, kind == API_TABLE_GPD ? NULL : &headers);
        if (is_row && headers.any)
            return true;
        if (is_row && first_numbers == 0)
            first_numbers = row->number;
        for (size_t s = 0; s < TABLE_SEPARATORS && !(headers.any && kind == API_TABLE_GPD); s++)
            if (read_header(row, s, kind, &header))
                add_width(&headers, header.width);
            else if (first_numbers == 0 &&
                     table_read_names(row, table_separators[s], kind, &header))
                names_x = *row;
    }
    if (lines > LONGEST_PREAMBLE && (headers.any || first_numbers == 0))
        return table_fail(problem, row->number,
                          "No row of numbers has come within %d lines. Shorten what stands above "
                          "the table.",
                          LONGEST_PREAMBLE);
    *row = (table_line){0};
    return headers.any || fail_without_header(kind, names_x, first_numbers, problem);
}

/* Prose can name x and gluon too. The header is as wide as the rows, then free of other words,
 * then not a comment. Kinematics have other columns as a rule: there, more known ones are better.
 */
enum {
    NOT_A_COMMENT = 2 * TABLE_MAX_COLUMNS,
    ONLY_KNOWN_NAMES = 2 * NOT_A_COMMENT,
    FITS_THE_ROWS = 4 * NOT_A_COMMENT
};

static int rank_of(const table_header *header, api_table_kind kind, const width_set *widths) {
    size_t unknown = table_count_unknown(header);
    return (has_width(widths, header->width) ? FITS_THE_ROWS : 0) +
           (header->line.comment ? 0 : NOT_A_COMMENT) +
           (kind != API_TABLE_GPD
                ? (int)(header->width - table_count_columns(header, API_COLUMN_OTHER))
            : unknown == 0 ? ONLY_KNOWN_NAMES
                           : 0);
}

static bool choose_header(table_cursor *cursor, api_table_kind kind, const table_line *row,
                          table_header *best, api_problem *problem) {
    width_set widths = widths_of(row);
    int best_rank = -1;
    long rival = 0;
    table_header header;
    table_line line;
    for (table_cursor scan = *cursor;
         table_next_line(&scan, &line) && line.text.begin != row->text.begin;)
        for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
            if (!read_header(&line, s, kind, &header))
                continue;
            int rank = rank_of(&header, kind, &widths);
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

static bool reads_as_a_row(const table_line *line, const table_header *header, size_t numbers) {
    size_t cells = 0;
    return !line->comment && fits(line, header->width) &&
           table_count_numbers(line->text, &cells) >= numbers;
}

bool table_find_header(table_cursor *cursor, api_table_kind kind, table_header *header,
                       api_problem *problem) {
    table_cursor start = *cursor;
    table_line line;
    *header = (table_header){0};
    if (!find_first_row(start, kind, &line, problem)) {
        blame_width(start, problem);
        return false;
    }
    if (!choose_header(cursor, kind, &line, header, problem))
        return false;
    /* Sorting a file can move its header into the middle. */
    size_t known = header->width - table_count_columns(header, API_COLUMN_OTHER);
    while (table_next_line(&start, &line) && line.text.begin != header->line.text.begin)
        if (reads_as_a_row(&line, header, known > 0 ? known : 1))
            return table_fail(problem, line.number,
                              "This looks like a row, but stands above the header on line %ld. "
                              "Move it down, or start it with #.",
                              header->line.number);
    return true;
}

/* 0,1,2: what pandas writes above columns that have no names. */
static bool counts_the_columns(const table_cells *cells) {
    for (size_t i = 0; i < cells->filled; i++) {
        char number[24];
        snprintf(number, sizeof number, "%zu", i);
        if (!table_span_is(cells->at[i], number))
            return false;
    }
    return cells->filled >= 3;
}

/* Whether a cell in a column that is to be read holds a number. Words such as "Table 1" do not. */
static bool starts_the_rows(const table_line *line, const table_header *header) {
    size_t first = 0;
    while (first + 1 < header->width && header->names[first].column >= API_COLUMN_FIRST_TEXT)
        first++;
    for (size_t s = 0; s < TABLE_SEPARATORS && !line->comment; s++) {
        table_cells cells;
        table_decimal decimal;
        table_split(line->text, table_separators[s], &cells);
        if (table_cells_fit(&cells, header->width) &&
            table_read_decimal(table_without_bin(cells.at[first]), &decimal))
            return !counts_the_columns(&cells);
    }
    size_t cells = 0, numbers = line->comment ? 0 : table_count_numbers(line->text, &cells);
    return numbers >= 2 && 2 * numbers >= cells && cells >= header->width;
}

/* Ht and HT are the top quark's H only where that quark is asked for. */
static table_family family_of(table_span cell, api_column given) {
    table_spelling name = table_spell(cell);
    if (given == API_COLUMN_T)
        return TABLE_ANY_FAMILY;
    if (!strcmp(name.letters, "Ht") || !strcmp(name.letters, "Et"))
        return TABLE_H_TILDE;
    return table_read_name(cell, API_TABLE_GPD).family;
}

/* Names that are given choose among the text's GPDs, which keep their spin. */
static void find_replaced_family(table_header *header) {
    for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
        table_cells cells;
        table_split(header->line.text, table_separators[s], &cells);
        table_join_names(&cells, table_separators[s]);
        for (size_t i = 0; cells.filled == header->width && i < header->width; i++) {
            table_family family = family_of(cells.at[i], header->names[i].column);
            header->names_a_spin |=
                table_read_name(cells.at[i], API_TABLE_GPD).family >= TABLE_H_TILDE;
            if (header->names[i].column < API_COLUMN_FIRST_KEY && family > header->replaced_family)
                header->replaced_family = family;
        }
    }
}

bool table_place_header(table_cursor *cursor, table_header *header, api_problem *problem) {
    table_line line, replaced = {0}, numbers = {0};
    table_cursor scan = *cursor;
    for (size_t lines = 0; lines < LONGEST_PREAMBLE && table_next_line(&scan, &line); lines++) {
        table_take_whole_row(header, 0, &line);
        if (starts_the_rows(&line, header)) {
            header->line = replaced.number ? replaced : (table_line){.number = line.number};
            if (replaced.number)
                find_replaced_family(header);
            return true;
        }
        if (numbers.number == 0 && looks_like_a_row(&line, NULL))
            numbers = line;
        if (fits(&line, header->width) && (!line.comment || !replaced.number || replaced.comment))
            replaced = line;
        *cursor = scan;
    }
    if (numbers.number == 0)
        return table_fail(problem, 1, "There is no table here: no line is a row of numbers.");
    return table_fail(problem, numbers.number,
                      "--columns names %zu columns, but \"%s\" has fewer. Name each column once.",
                      header->width, table_quote(numbers.text).text);
}
