/* The arrays of a table. */
#include "api/formats/table/reader.h"

#include <stdlib.h>

double api_table_value(const api_table *table, api_column column, size_t row) {
    return table->columns[column] ? table->columns[column][row] : table->constants[column];
}

size_t table_first_turn(const api_table *table) {
    const double *x = table->columns[API_COLUMN_X];
    size_t row = 1;
    while (row < table->rows && x[row] != x[row - 1] && (x[row] > x[row - 1]) == (x[1] > x[0]))
        row++;
    return row;
}

bool table_spread(table_reader *reader, api_column column, double value) {
    double *values = malloc(reader->capacity * sizeof *values);
    if (!values)
        return api_fail_memory(reader->problem);
    for (size_t row = 0; row < reader->table->rows; row++)
        values[row] = value;
    free(reader->table->columns[column]);
    reader->table->columns[column] = values;
    return true;
}

bool table_reorder(table_reader *reader, const size_t *order, size_t count) {
    api_table *table = reader->table;
    long *lines = malloc(count * sizeof *lines);
    if (!lines)
        return api_fail_memory(reader->problem);
    for (size_t i = 0; i < count; i++)
        lines[i] = table->lines[order[i]];
    free(table->lines);
    table->lines = lines;
    for (api_column column = 0; column < API_COLUMN_OTHER; column++) {
        if (!table->columns[column])
            continue;
        double *values = malloc(count * sizeof *values);
        if (!values)
            return api_fail_memory(reader->problem);
        for (size_t i = 0; i < count; i++)
            values[i] = table->columns[column][order[i]];
        free(table->columns[column]);
        table->columns[column] = values;
    }
    table->rows = reader->capacity = count;
    return true;
}

void api_table_free(api_table *table) {
    for (api_column column = 0; column < API_COLUMN_OTHER; column++)
        free(table->columns[column]);
    free(table->lines);
    free(table->groups);
    sk_warnings_free(&table->warnings);
    if (table->origin)
        free(table->origin->rows);
    free(table->origin);
    *table = (api_table){0};
}
