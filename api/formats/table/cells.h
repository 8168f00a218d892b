/* Cuts a line into cells, without copying. */
#ifndef API_TABLE_CELLS_H
#define API_TABLE_CELLS_H

#include "api/formats/table/span.h"

enum { TABLE_MAX_COLUMNS = 1024, TABLE_SEPARATORS = 5, TABLE_BLANKS = ' ' };

/* In the order in which to try them. TABLE_BLANKS is any run of spaces and tabs. */
extern const char table_separators[TABLE_SEPARATORS];

typedef struct {
    table_span at[TABLE_MAX_COLUMNS]; /* trimmed, and without quotes */
    size_t count;                     /* may exceed what `at` holds */
    size_t filled;                    /* the count up to the last cell that is not empty */
} table_cells;

void table_split(table_span text, char separator, table_cells *cells);

/* Makes one cell of a name that a separator has cut: H(x, xi), or Q2 [GeV^2] among blanks. */
void table_join_names(table_cells *cells, char separator);

/* Whether the cells are a row of a table with `width` columns. */
bool table_cells_fit(const table_cells *cells, size_t width);

/* Splits at blanks where tabs do not give `width` cells: they may only be there to align. Returns
 * the separator that it used. */
char table_split_row(table_span text, char separator, size_t width, table_cells *cells);

#endif
