/* A line read as the names of columns, which are judged together. */
#ifndef API_TABLE_COLUMNS_H
#define API_TABLE_COLUMNS_H

#include "api/formats/table/cells.h"
#include "api/formats/table/lines.h"
#include "api/formats/table/names.h"

typedef struct {
    table_line line;
    char separator;
    size_t width;
    table_name names[TABLE_MAX_COLUMNS];
    bool names_a_spin; /* some name that `names` replace reads as a polarized or chiral-odd GPD */
    table_family replaced_family; /* the highest of the components' names in the text, if `names`
                                     were given */
} table_header;

/* False if the names lack x or, for kinematics, name none. */
bool table_read_names(const table_line *line, char separator, api_table_kind kind,
                      table_header *header);

/* The names between the commas of the option `columns`, where "-" skips a column. */
bool table_read_given_names(const char *list, api_table_kind kind, table_header *header,
                            api_problem *problem);

size_t table_count_columns(const table_header *header, api_column column);

/* The first such name, or NULL. */
const table_name *table_name_of(const table_header *header, api_column column);

/* Neither a column of ours nor the uncertainty of one. */
size_t table_count_unknown(const table_header *header);

bool table_names_a_component(const table_header *header);

#endif
