/* Adds the rows at x < 0 that a parity stands for, and takes away x = 0 where xi is 0. */
#include "api/formats/table/reader.h"

#include <math.h>
#include <stdlib.h>

/* Then x > xi evolves by itself, and what lies below does not matter. */
static bool starts_above_xi(const api_table *table) {
    for (size_t row = 0; row < table->rows; row++) {
        double xi = fabs(api_table_value(table, API_COLUMN_XI, row));
        if (!(xi > 0 && table->columns[API_COLUMN_X][row] > xi))
            return false;
    }
    return true;
}

static bool check_parity(table_reader *reader, bool negative) {
    api_table *table = reader->table;
    bool applies = table->columns[API_COLUMN_NON_SINGLET] &&
                   !table->columns[API_COLUMN_NON_SINGLET_BAR] && !negative;
    int given = reader->options->parity;
    if (given && !applies)
        return api_fail(reader->problem, 422, "bad_value", "/parity",
                        "Expected a non_singlet on x >= 0 only, but the table has %s. Leave the "
                        "parity out.",
                        table->columns[API_COLUMN_NON_SINGLET] ? "both signs of x" : "a gluon");
    table->parity = given ? given : applies ? reader->stated_parity : 0;
    if (given && reader->stated_parity == -given)
        table_warn(&table->warnings, SK_WARN_OTHER_KINEMATICS, table->header_line,
                   "The table states parity = %s, but %s was given, and is used.",
                   given > 0 ? "odd" : "even", given > 0 ? "even" : "odd");
    if (applies && !table->parity && !starts_above_xi(table))
        table_warn(
            &table->warnings, SK_WARN_PARITY_NEEDED, table->header_line,
            "The non_singlet is given on x >= 0 only. If it is symmetric in x, give --parity "
            "even or odd. If it is zero at x < 0, add rows that say so.");
    return true;
}

/* Lists the rows of a group: first their mirror image, and at xi = 0 none at x = 0. */
static size_t list_rows(const api_table *table, api_table_group group, size_t *order,
                        long *dropped) {
    const double *x = table->columns[API_COLUMN_X];
    bool forward = api_table_value(table, API_COLUMN_XI, group.first) == 0;
    bool rises = x[group.first + 1] > x[group.first];
    size_t count = 0, last = group.first + group.rows - 1;
    for (size_t i = 0; i < group.rows && table->parity; i++) {
        size_t row = rises ? last - i : group.first + i;
        if (x[row] >= API_TABLE_ZERO)
            order[count++] = row;
    }
    for (size_t i = 0; i < group.rows; i++) {
        size_t row = rises || !table->parity ? group.first + i : last - i;
        if (!forward || fabs(x[row]) >= API_TABLE_ZERO)
            order[count++] = row;
        else if (*dropped == 0)
            *dropped = table->lines[row];
    }
    return count;
}

/* The image ends where x stops falling. */
static void mirror(api_table *table, api_table_group group, int sign) {
    double *x = table->columns[API_COLUMN_X] + group.first;
    double *values = table->columns[API_COLUMN_NON_SINGLET] + group.first;
    for (size_t i = 0; i + 1 < group.rows && x[i] >= API_TABLE_ZERO; i++) {
        bool last = x[i + 1] >= x[i];
        x[i] = -x[i];
        values[i] *= sign;
        if (last)
            break;
    }
}

static bool check_odd(const table_reader *reader, api_table_group group) {
    const api_table *table = reader->table;
    const double *values = table->columns[API_COLUMN_NON_SINGLET] + group.first;
    double peak = 0;
    for (size_t i = 0; i < group.rows; i++)
        peak = fmax(peak, fabs(values[i]));
    size_t middle = group.rows / 2;
    return table->parity > 0 || group.rows % 2 == 0 || fabs(values[middle]) <= 1e-5 * peak ||
           table_fail(reader->problem, table->lines[group.first + middle],
                      "The value at x = 0 is %g, so the non_singlet is not odd. Check --parity.",
                      values[middle]);
}

static bool rearrange(table_reader *reader, bool times_x) {
    api_table *table = reader->table;
    size_t *order = malloc((table->parity ? 2 : 1) * table->rows * sizeof *order), rows = 0;
    if (!order)
        return api_fail_memory(reader->problem);
    long dropped = 0;
    bool done = true;
    for (size_t g = 0; g < table->group_count && done; g++) {
        size_t count = list_rows(table, table->groups[g], order + rows, &dropped);
        done = count >= 2 || table_fail(reader->problem, table->lines[table->groups[g].first],
                                        "There are too few rows beside x = 0. Give more.");
        table->groups[g] = (api_table_group){rows, count, table->groups[g].line};
        rows += count;
    }
    if (dropped)
        table_warn(
            &table->warnings, SK_WARN_ROW_IGNORED, dropped,
            "The row at x = 0 was passed over: at xi = 0 a distribution has no value there.");
    done = done && table_reorder(reader, order, rows);
    for (size_t g = 0; g < table->group_count && done && table->parity; g++) {
        api_table_group group = table->groups[g];
        mirror(table, group, times_x ? -table->parity : table->parity);
        done = check_odd(reader, group);
    }
    free(order);
    return done;
}

bool table_settle_range(table_reader *reader, bool negative, bool times_x) {
    return check_parity(reader, negative) && rearrange(reader, times_x);
}
