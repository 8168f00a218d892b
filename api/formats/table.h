/* Tables of GPDs as physicists save them. docs/command-line.md lists the forms. */
#ifndef API_TABLE_H
#define API_TABLE_H

#include "api/formats/buffer.h"
#include "api/formats/problem.h"

#include <stdbool.h>
#include <stddef.h>

/* What a column can hold, in the order in which answers list it. */
typedef enum {
    API_COLUMN_X,
    API_COLUMN_NON_SINGLET,
    API_COLUMN_QUARK,
    API_COLUMN_D,
    API_COLUMN_U,
    API_COLUMN_S,
    API_COLUMN_C,
    API_COLUMN_B,
    API_COLUMN_T,
    API_COLUMN_GLUON,
    API_COLUMN_OTHER
} api_column;

extern const char *const api_column_names[API_COLUMN_OTHER];

enum { API_TABLE_WARNINGS_MAX = 8, API_TABLE_WARNING_SIZE = 200 };

/* Something in the text that was passed over. */
typedef struct {
    const char *code; /* static */
    long line;
    char detail[API_TABLE_WARNING_SIZE];
} api_table_warning;

typedef struct {
    const char *layout; /* static */
    size_t rows;
    double *columns[API_COLUMN_OTHER]; /* in the order of the text; NULL where absent */
    long *lines;                       /* of each row, from 1 */
    long header_line;
    api_table_warning warnings[API_TABLE_WARNINGS_MAX];
    size_t warning_count;
} api_table;

/* Reads UTF-8 text. After a failure `table` is empty and `problem` has the line and the cause. */
bool api_table_read(const char *text, size_t size, size_t max_rows, api_table *table,
                    api_problem *problem);
void api_table_free(api_table *table);

/* Appends the members "grid" and "gpd" of a request, in the order of the rows. */
void api_table_write_fields(api_buffer *out, const api_table *table);

/* Serves POST /v1/table: bytes in any encoding of text.h in, JSON with ascending x out. */
api_answer api_table_answer(const char *bytes, size_t size, size_t max_rows);

#endif
