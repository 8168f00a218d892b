/* How a line falls into the columns of a header. A separator of 0 is one that is not known yet. */
#ifndef API_TABLE_ROW_CELLS_H
#define API_TABLE_ROW_CELLS_H

#include "api/formats/table/columns.h"

/* The separator under which a row reads best. */
char table_choose_separator(const table_header *header, table_span row);

/* Takes back what was cut off as a comment, if it is text of a cell: "run #1". */
void table_take_whole_row(const table_header *header, char separator, table_line *row);

/* Whether a comment may be a row whose label starts with the mark: "#1,0.36,2.3". */
bool table_may_be_labelled_row(const table_header *header, char separator, const table_line *line);

#endif
