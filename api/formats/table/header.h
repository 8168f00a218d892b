/* Finds the line that names the columns among titles and comments. */
#ifndef API_TABLE_HEADER_H
#define API_TABLE_HEADER_H

#include "api/formats/table.h"
#include "api/formats/table/cells.h"
#include "api/formats/table/lines.h"

#define TABLE_LAYOUTS                                                                              \
    "x and non_singlet; x, quark and gluon; or x, gluon and any of d, u, s, c, b, t"

typedef struct {
    table_line line;
    size_t width;
    table_span names[TABLE_MAX_COLUMNS];
    api_column columns[TABLE_MAX_COLUMNS];
} table_header;

/* Leaves `cursor` after the header. */
bool table_find_header(table_cursor *cursor, table_header *header, api_problem *problem);

typedef enum { TABLE_NO_HEADER, TABLE_SAME_HEADER, TABLE_OTHER_HEADER } table_header_match;

/* Whether a later line repeats `header`, or starts a table with other columns. */
table_header_match table_match_header(const table_header *header, const table_line *line);

/* A 422 for that line. Returns false. */
__attribute__((format(printf, 3, 4))) bool table_fail(api_problem *problem, long line,
                                                      const char *format, ...);

#endif
