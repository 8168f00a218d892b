/* The right side of a statement: "0.1", "5 x 10^-3", "4~{\rm GeV}^2". */
#ifndef API_TABLE_VALUE_H
#define API_TABLE_VALUE_H

#include "api/formats/table/names.h"

/* What ends a word in a comment. */
#define TABLE_WORD_ENDS " \t,;"

const char *table_word_end(const char *at, const char *end);
bool table_starts_number(const char *at, const char *end);

/* The number that starts `text`, as table_convert gives it for that name and the unit that follows.
 * False if it only starts a list, a range or a formula. With `any_power`, the name may stand for a
 * quantity or its square, and the unit has to tell. */
bool table_read_value(table_span text, table_name name, bool any_power, double *value);

#endif
