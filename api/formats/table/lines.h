/* Cuts text into lines, without copying. */
#ifndef API_TABLE_LINES_H
#define API_TABLE_LINES_H

#include "api/formats/table/span.h"

typedef struct {
    table_span text; /* without a comment's mark, and without a comment at its end */
    long number;     /* from 1 */
    bool comment;
    table_span whole; /* with both, where the line has either */
} table_line;

typedef struct {
    table_span rest;
    long lines_read;
    long depth;  /* of the lists in braces or brackets that are open */
    bool inside; /* `rest` starts within a line that has been counted */
} table_cursor;

/* Passes over lines that hold nothing: blanks, bare separators, rules and code fences. Of nested
 * lists, {{0, 1}, {0.5, 2}} or [[0, 1], [0.5, 2]], each innermost one is a line. */
bool table_next_line(table_cursor *cursor, table_line *line);

#endif
