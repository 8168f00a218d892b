/* Keeps a spreadsheet from running a user's text, by an apostrophe before it. */
#ifndef API_TABLE_FORMULAS_H
#define API_TABLE_FORMULAS_H

#include "api/formats/buffer.h"
#include "api/formats/table/span.h"

/* Numbers, bare signs and the name -t are none. */
bool table_is_formula(table_span cell);

/* Appends a table, with its titles and comments. */
void table_write_without_formulas(api_buffer *out, table_span text, char separator);

#endif
