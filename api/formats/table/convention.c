/* Requests take H on the layout's whole range of x, or x H on x >= 0. Tables come in more forms. */
#include "api/formats/table/reader.h"

#include <math.h>

static bool has_negative_x(const api_table *table) {
    for (size_t row = 0; row < table->rows; row++)
        if (table->columns[API_COLUMN_X][row] < -API_TABLE_ZERO)
            return !table->columns[API_COLUMN_QUARK];
    return false;
}

static bool is_times_x(const table_reader *reader, api_column column) {
    return reader->options->convention == API_CONVENTION_XF ||
           table_name_of(&reader->header, column)->times_x;
}

/* At x = 0, x H says nothing of H. It is smooth there: take the polynomial through its neighbours.
 */
static double value_at_zero(const double *x, const double *values, size_t count, size_t zero) {
    enum { REACH = 3 };
    size_t first = zero > REACH ? zero - REACH : 0,
           end = zero + REACH < count ? zero + REACH + 1 : count;
    double sum = 0;
    for (size_t i = first; i < end; i++) {
        double weight = 1;
        for (size_t j = first; j < end; j++)
            weight *= j == i || j == zero ? 1 : x[j] / (x[j] - x[i]);
        sum += i == zero ? 0 : weight * values[i];
    }
    return sum;
}

static bool divide(table_reader *reader, api_column column, api_table_group group) {
    const double *x = reader->table->columns[API_COLUMN_X] + group.first;
    double *values = reader->table->columns[column] + group.first;
    size_t zero = 0;
    for (size_t i = 0; i < group.rows; i++) {
        zero = fabs(x[i]) < fabs(x[zero]) ? i : zero;
        values[i] = x[i] == 0 ? 0 : values[i] / x[i];
    }
    if (fabs(x[zero]) < API_TABLE_ZERO)
        values[zero] = value_at_zero(x, values, group.rows, zero);
    for (size_t i = 0; i < group.rows; i++)
        if (!isfinite(values[i]))
            return table_fail(reader->problem, reader->table->lines[group.first + i],
                              "Column %s, divided by x, is too large for a double. Scale it down.",
                              api_column_names[column]);
    return true;
}

static bool convert(table_reader *reader, api_column column, bool negative) {
    api_table *table = reader->table;
    bool times_x = is_times_x(reader, column);
    for (size_t g = 0; g < table->group_count && times_x && negative; g++)
        if (!divide(reader, column, table->groups[g]))
            return false;
    for (size_t row = 0; row < table->rows && table->xf && !times_x; row++)
        table->columns[column][row] *= fmin(table->columns[API_COLUMN_X][row], 1);
    return true;
}

static bool check_name(const table_reader *reader, const table_name *name, bool negative,
                       bool any_times_x) {
    size_t place = (size_t)(name - reader->header.names) + 1;
    table_excerpt text = table_quote(name->text);
    long line = reader->header.line.number;
    if (table_is_antiquark(name->column) && (negative || !any_times_x))
        return table_fail(reader->problem, line,
                          "Column %zu, \"%s\", may be a flavor's antiquark. That takes x >= 0, x "
                          "times each quark, and --convention xf. Else antiquarks are the values "
                          "at x < 0: skip it with - in --columns.",
                          place, text.text);
    if (table_is_quark(name->column) && name->times_x &&
        reader->options->convention == API_CONVENTION_H)
        return table_fail(reader->problem, line,
                          "Column %zu, \"%s\", says x times H, but --convention says H. Leave that "
                          "out, or rename the column with --columns.",
                          place, text.text);
    if (name->column == API_COLUMN_GLUON && name->times_x && name->family != TABLE_ANY_FAMILY)
        table_warn(&reader->table->warnings, SK_WARN_MAYBE_TIMES_X, line,
                   "Column %zu, \"%s\", was taken as it is, for the gluon that tends to x g(x) at "
                   "xi = 0. If it is x times that, divide it by x.",
                   place, text.text);
    return true;
}

bool table_settle_convention(table_reader *reader) {
    api_table *table = reader->table;
    bool negative = has_negative_x(table), any = false, all = true;
    for (api_column column = API_COLUMN_QUARK; column < API_COLUMN_GLUON; column++)
        if (table->columns[column]) {
            any |= is_times_x(reader, column);
            all &= is_times_x(reader, column);
        }
    for (size_t i = 0; i < reader->header.width; i++)
        if (!check_name(reader, &reader->header.names[i], negative, any))
            return false;
    if (!any && reader->hints.times_x_line > 0 && !reader->options->convention)
        table_warn(&table->warnings, SK_WARN_MAYBE_TIMES_X, reader->hints.times_x_line,
                   "This line speaks of x times H, but the values were taken for H. Give "
                   "--convention xf if they are x H, or --convention H if not.");
    if (reader->hints.spin_line > 0 && !reader->hints.unpolarized &&
        isnan(api_table_value(table, API_COLUMN_SPIN, 0)))
        table_warn(&table->warnings, SK_WARN_MAYBE_OTHER_SPIN, reader->hints.spin_line,
                   "This line speaks of a polarized or a transversity GPD, but the values were "
                   "taken for an unpolarized one. Say which they are with --spin.");
    if (!table_settle_range(reader, negative, any))
        return false;
    negative |= table->parity != 0;
    table->xf = any && !negative;
    table->divided = all && negative;
    for (api_column column = API_COLUMN_QUARK; column < API_COLUMN_GLUON; column++)
        if (table->columns[column] && !convert(reader, column, negative))
            return false;
    return true;
}
