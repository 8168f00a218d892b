/* A long table holds one GPD for each combination of its keys, with its rows in any order. */
#include "api/formats/table/reader.h"

#include <stdlib.h>

static int compare(double a, double b) {
    return (a > b) - (a < b);
}

static int compare_keys(const api_table *table, size_t a, size_t b) {
    for (api_column key = API_COLUMN_FIRST_KEY; key <= API_COLUMN_LAST_KEY; key++)
        if (table->columns[key] && table->columns[key][a] != table->columns[key][b])
            return compare(table->columns[key][a], table->columns[key][b]);
    return 0;
}

/* qsort has no context, and each system its own qsort_r. */
typedef struct {
    const api_table *table;
    size_t row;
} sorted_row;

static int compare_rows(const void *one, const void *other) {
    const api_table *table = ((const sorted_row *)one)->table;
    size_t a = ((const sorted_row *)one)->row, b = ((const sorted_row *)other)->row;
    int order = compare_keys(table, a, b);
    if (order == 0)
        order = compare(table->columns[API_COLUMN_X][a], table->columns[API_COLUMN_X][b]);
    return order != 0 ? order : (a > b) - (a < b);
}

static bool sort_rows(const table_reader *reader, size_t *order) {
    const api_table *table = reader->table;
    size_t count = table->rows;
    sorted_row *rows = malloc(count * sizeof *rows);
    if (!rows) {
        api_fail_memory(reader->problem);
        return false;
    }
    for (size_t row = 0; row < count; row++)
        rows[row] = (sorted_row){table, row};
    qsort(rows, count, sizeof *rows, compare_rows);
    for (size_t row = 0; row < count; row++)
        order[row] = rows[row].row;
    free(rows);
    return true;
}

static bool has_any(const api_table *table, api_column first, api_column last) {
    for (api_column column = first; column <= last; column++)
        if (table->columns[column])
            return true;
    return false;
}

static bool names_keys(const table_header *header) {
    for (size_t i = 0; i < header->width; i++)
        if (header->names[i].column >= API_COLUMN_FIRST_KEY &&
            header->names[i].column <= API_COLUMN_LAST_KEY)
            return true;
    return false;
}

/* The API's t is the top quark, but tables of GPDs often carry the momentum transfer. That is so if
 * t tells rows of one x apart, or is constant in each group: a GPD vanishes at x = 1. */
static bool is_transfer(const table_reader *reader, const size_t *order) {
    const api_table *table = reader->table;
    const double *t = table->columns[API_COLUMN_T], *x = table->columns[API_COLUMN_X];
    size_t repeats = 0;
    bool varies = false, zero = t[order[0]] == 0;
    for (size_t i = 1; i < table->rows; i++) {
        size_t row = order[i], before = order[i - 1];
        bool changes = compare_keys(table, row, before) == 0 && t[row] != t[before];
        repeats += changes && x[row] == x[before];
        varies |= changes;
        zero &= t[row] == 0;
    }
    if (varies)
        return repeats > 1 || has_any(table, API_COLUMN_QUARK, API_COLUMN_NON_SINGLET);
    const table_name *name = table_name_of(&reader->header, API_COLUMN_T);
    bool among_flavors = name > reader->header.names && table_is_flavor(name[-1].column);
    return !zero || !has_any(table, API_COLUMN_D, API_COLUMN_BBAR) ||
           (names_keys(&reader->header) && !among_flavors);
}

static bool find_transfer(table_reader *reader, size_t *order) {
    api_table *table = reader->table;
    const table_name *name = table_name_of(&reader->header, API_COLUMN_T);
    if (!name || name->rank != TABLE_EXACT || table_name_of(&reader->header, API_COLUMN_TRANSFER) ||
        !is_transfer(reader, order))
        return true;
    size_t place = (size_t)(name - reader->header.names);
    if (!reader->trends[place].varies && !names_keys(&reader->header))
        table_warn(&table->warnings, SK_WARN_COLUMN_IGNORED, table->header_line,
                   "Column t is %g in every row, so it was taken for the momentum transfer, not "
                   "the top quark.",
                   reader->trends[place].first);
    free(table->columns[API_COLUMN_TRANSFER]);
    table->columns[API_COLUMN_TRANSFER] = table->columns[API_COLUMN_T];
    table->columns[API_COLUMN_T] = NULL;
    reader->header.names[place].column = API_COLUMN_TRANSFER;
    return sort_rows(reader, order);
}

static bool fail_repeat(const table_reader *reader, size_t row, size_t before) {
    const api_table *table = reader->table;
    return table_fail(
        reader->problem, table->lines[row],
        "x = %.15g is also on line %ld. Keep one row for each x, or print x with "
        "more digits. Several tables need columns or comments with their xi, t or Q2.",
        table->columns[API_COLUMN_X][row], table->lines[before]);
}

/* Without keys, rows out of order are refused rather than sorted: they are usually a second table.
 */
static bool check_order(const table_reader *reader) {
    const api_table *table = reader->table;
    const double *x = table->columns[API_COLUMN_X];
    size_t row = table_first_turn(table);
    if (row == table->rows)
        return true;
    if (x[row] == x[row - 1])
        return fail_repeat(reader, row, row - 1);
    return table_fail(reader->problem, table->lines[row],
                      "x %s to %.15g on line %ld and then turns back to %.15g. Sort the rows by x. "
                      "Several tables need columns or comments with their xi, t or Q2.",
                      x[1] > x[0] ? "rises" : "falls", x[row - 1], table->lines[row - 1], x[row]);
}

/* A group that stood in descending order keeps it. */
static void restore_direction(size_t *order, size_t rows) {
    for (size_t i = 1; i < rows; i++)
        if (order[i] > order[i - 1])
            return;
    for (size_t i = 0; i < rows / 2; i++) {
        size_t kept = order[i];
        order[i] = order[rows - 1 - i];
        order[rows - 1 - i] = kept;
    }
}

static bool check_group(const table_reader *reader, const size_t *order, size_t rows) {
    const api_table *table = reader->table;
    for (size_t i = 1; i < rows; i++)
        if (table->columns[API_COLUMN_X][order[i]] == table->columns[API_COLUMN_X][order[i - 1]])
            return fail_repeat(reader, order[i], order[i - 1]);
    return rows > 1 || table_fail(reader->problem, table->lines[order[0]],
                                  "No other row has the xi, t and Q2 of this one. A GPD needs a "
                                  "range of x for each; skip a column with - in --columns if it "
                                  "is something else.");
}

static size_t group_size(const api_table *table, const size_t *order, size_t first) {
    size_t end = first + 1;
    while (end < table->rows && compare_keys(table, order[first], order[end]) == 0)
        end++;
    return end - first;
}

static bool list_groups(table_reader *reader, size_t *order) {
    api_table *table = reader->table;
    bool keyed = names_keys(&reader->header);
    if (!keyed && group_size(table, order, 0) == table->rows && !check_order(reader))
        return false;
    size_t count = 0;
    for (size_t first = 0, rows; first < table->rows; first += rows, count++)
        if (!check_group(reader, order + first, rows = group_size(table, order, first)))
            return false;
    if (!(table->groups = malloc((count + 1) * sizeof *table->groups)))
        return api_fail_memory(reader->problem);
    for (size_t first = 0, rows; first < table->rows; first += rows) {
        rows = group_size(table, order, first);
        size_t earliest = order[first];
        for (size_t i = first; i < first + rows; i++)
            earliest = order[i] < earliest ? order[i] : earliest;
        table->groups[table->group_count++] =
            (api_table_group){first, rows, table->lines[earliest]};
        restore_direction(order + first, rows);
    }
    table->is_long = keyed && count > 1;
    return table_reorder(reader, order, table->rows);
}

bool table_form_groups(table_reader *reader) {
    size_t *order = calloc(reader->table->rows, sizeof *order);
    if (!order)
        return api_fail_memory(reader->problem);
    bool formed =
        sort_rows(reader, order) && find_transfer(reader, order) && list_groups(reader, order);
    free(order);
    return formed;
}
