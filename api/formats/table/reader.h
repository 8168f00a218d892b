/* The state that the reading of rows hands to the judging of columns. */
#ifndef API_TABLE_READER_H
#define API_TABLE_READER_H

#include "api/formats/table/header.h"

/* What a column's numbers were like, which tells a parameter or a row number from a GPD. */
typedef struct {
    size_t count;
    double first;
    bool varies, leaves_counting;
} table_trend;

typedef struct {
    api_table *table;
    api_problem *problem;
    table_header header;
    table_trend trends[TABLE_MAX_COLUMNS];
    size_t capacity, max_rows;
    char separator;              /* 0 until the first row */
    long point_line, comma_line; /* where each decimal mark first came */
    bool comma_is_decimal;       /* some comma cannot have separated thousands */
} table_reader;

__attribute__((format(printf, 4, 5))) void table_warn(api_table *table, const char *code, long line,
                                                      const char *format, ...);

/* Decides the layout, and what becomes of columns that are no component. */
bool table_settle_layout(table_reader *reader);

#endif
