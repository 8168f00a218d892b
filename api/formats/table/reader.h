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
    double value;    /* the latest */
    long line;       /* of that; 0 if there is none */
    size_t row;      /* which came next */
    long first_line; /* the same for the first */
    size_t first_row;
    bool in_prose;     /* the first does not start a phrase */
    bool in_rows;      /* it changed between rows, and fills a column */
    long unclear_line; /* where the text ceased to state one plain value, or 0 */
    long doubt_line;   /* where it was named with no value since the last row, or 0 */
} table_statement;

/* The first lines that speak of x times H and of another spin than the default, or 0. */
typedef struct {
    long times_x_line, spin_line;
    bool unpolarized; /* some line speaks of that */
} table_hints;

/* Where kinematics stand in their text. */
struct table_origin {
    table_span text;
    table_header header;
    table_span *rows;
    char separator;
    bool decimal_comma;
    bool keyed; /* keys name the columns, not a line */
};

enum { TABLE_NAMED_LINES = 8 };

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
    bool names_a_reaction;       /* a row of kinematics had a meson, or a target but the proton */

    struct {
        long lines[TABLE_NAMED_LINES];
        size_t count;
    } labelled; /* the comments that may be rows */

    table_statement statements[API_COLUMN_OTHER];
    table_statement initial_scale; /* Q0^2, which an evolved table may state as well as an input */
    int stated_parity;
    table_hints hints;
} table_reader;

/* statements.c: takes "xi = 0.1" and the like from a line that is no row. */
bool table_read_statements(table_reader *reader, const table_line *line);
/* Only those that have a sign, and no hints. */
bool table_read_equations(table_reader *reader, const table_line *line);

/* hints.c, for the above. */
void table_read_hints(table_hints *hints, const table_line *line, bool is_header);

/* blocks.c: takes a value, a mere mention, or a formula from a line; gives a new row what holds for
 * it; and after the last, turns what does not change into constants. */
bool table_state(table_reader *reader, api_column column, double value, long line, bool in_prose);
void table_doubt(table_reader *reader, api_column column, long line);
void table_give_up(table_reader *reader, api_column column, long line);
void table_state_row(table_reader *reader);
bool table_settle_statements(table_reader *reader);

/* rows.c: reads all below the header. */
bool table_read_rows(table_reader *reader, table_cursor cursor);
/* The comments that may be rows get one warning together. */
void table_note_labelled_row(table_reader *reader, const table_line *line);

/* gepard.c, in place of all the above. */
bool table_read_gepard(table_reader *reader, table_span text);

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

/* store.c: the first row that does not go on as x began, or the number of rows. */
size_t table_first_turn(const api_table *table);

/* store.c: fills a column with one value. */
bool table_spread(table_reader *reader, api_column column, double value);

#endif
