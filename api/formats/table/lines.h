/* Cuts text into lines, and lines into cells, without copying. */
#ifndef API_TABLE_LINES_H
#define API_TABLE_LINES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *begin, *end;
} table_span;

typedef struct {
    table_span text; /* without a comment's mark, and without a comment at its end */
    long number;     /* from 1 */
    bool comment;
} table_line;

typedef struct {
    table_span rest;
    long lines_read;
} table_cursor;

/* Passes over lines that hold nothing: blanks, bare separators, rules and code fences. */
bool table_next_line(table_cursor *cursor, table_line *line);

enum { TABLE_MAX_COLUMNS = 64, TABLE_SEPARATORS = 4, TABLE_BLANKS = ' ' };

/* In the order in which to try them. TABLE_BLANKS is any run of spaces and tabs. */
extern const char table_separators[TABLE_SEPARATORS];

typedef struct {
    table_span at[TABLE_MAX_COLUMNS]; /* trimmed, and without quotes */
    size_t count;                     /* may exceed what `at` holds */
    size_t filled;                    /* the count up to the last cell that is not empty */
} table_cells;

void table_split(table_span text, char separator, table_cells *cells);

/* Whether the cells are a row of a table with `width` columns. */
bool table_cells_fit(const table_cells *cells, size_t width);

/* A span cut to a length that suits a message, with control characters replaced. */
typedef struct {
    char text[48];
} table_excerpt;

table_excerpt table_quote(table_span span);

#endif
