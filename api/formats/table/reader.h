/* The state that the steps of reading a table share. They are listed in their order. */
#ifndef API_TABLE_READER_H
#define API_TABLE_READER_H

#include "api/formats/table/header.h"
#include "api/formats/table/messages.h"

/* What a column's numbers were like, which tells a parameter or a row number from a GPD. */
typedef struct {
    size_t count;
    double first;
    bool varies, leaves_counting;
} table_trend;

/* What comments and titles say of one quantity. */
typedef struct {
    double value; /* the latest */
    long line;    /* of that; 0 if there is none */
    size_t row;   /* which came next */
    bool unclear;
    bool in_rows; /* it changed between rows, and fills a column */
} table_statement;

/* Where kinematics stand in their text. */
struct table_origin {
    table_span text;
    table_header header;
    table_span *rows;
    char separator;
    bool decimal_comma;
};

typedef struct {
    api_table *table;
    api_problem *problem;
    const api_table_options *options;
    api_table_kind kind;
    table_header header;
    table_trend trends[TABLE_MAX_COLUMNS];
    size_t capacity, max_rows;
    char separator;              /* 0 until the first row */
    long point_line, comma_line; /* where each decimal mark first came */
    bool comma_is_decimal;       /* some comma cannot have separated thousands */

    table_statement statements[API_COLUMN_OTHER];
    table_statement initial_scale; /* Q0^2, which an evolved table may state as well as an input */
    int stated_parity;
    long times_x_line; /* of a comment that speaks of x times H */
} table_reader;

/* statements.c: takes "xi = 0.1" and the like from a line that is no row. */
bool table_read_statements(table_reader *reader, const table_line *line);

/* rows.c: reads all below the header. */
bool table_read_rows(table_reader *reader, table_cursor cursor);

/* groups.c: sorts the rows into groups, and tells the top quark from the momentum transfer. */
bool table_form_groups(table_reader *reader);

/* layout.c: decides the layout, and what becomes of columns that are no component. */
bool table_settle_layout(table_reader *reader);

/* choice.c: keeps the groups that the options name, or lets the options win. */
bool table_apply_options(table_reader *reader);
void table_impose_option(table_reader *reader, api_column column);
bool table_agrees(api_column column, double found, double wanted);

/* convention.c: brings the rows into a form that a request takes. */
bool table_settle_convention(table_reader *reader);

/* parity.c, for the above: whether the text has rows at x < 0, and x times H. */
bool table_settle_range(table_reader *reader, bool negative, bool times_x);

/* kinematics.c, in place of all from groups.c on. */
bool table_settle_kinematics(table_reader *reader);

/* store.c: puts the row order[i] in place i, for `count` rows. The groups are the caller's to mend.
 */
bool table_reorder(table_reader *reader, const size_t *order, size_t count);

/* store.c: fills a column with one value. */
bool table_spread(table_reader *reader, api_column column, double value);

#endif
