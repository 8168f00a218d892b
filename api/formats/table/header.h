/* Finds the line that names the columns among titles and comments. */
#ifndef API_TABLE_HEADER_H
#define API_TABLE_HEADER_H

#include "api/formats/table/columns.h"

#define TABLE_LAYOUTS                                                                              \
    "x and non_singlet; x, quark and gluon; or x, gluon and any of d, u, s, c, b, t"
#define TABLE_KINEMATICS "xi, xB or W; Q2; and t"

/* Leaves `cursor` after the header. */
bool table_find_header(table_cursor *cursor, api_table_kind kind, table_header *header,
                       api_problem *problem);

/* For names that are given: leaves `cursor` before the first row. The header's line becomes the one
 * of the text that the names replace, or else has the row's number and no text. */
bool table_place_header(table_cursor *cursor, table_header *header, api_problem *problem);

typedef enum { TABLE_NO_HEADER, TABLE_SAME_HEADER, TABLE_OTHER_HEADER } table_header_match;

/* Whether a later line repeats `header`, or starts a table with other columns. */
table_header_match table_match_header(const table_header *header, api_table_kind kind,
                                      const table_line *line);

#endif
