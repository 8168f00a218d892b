/* From the columns of measured data to the points of /v1/form-factors. */
#include "api/formats/table/reader.h"

#include <math.h>
#include <stdlib.h>

#define PROTON_MASS 0.938272

const char *const api_table_processes[API_PROCESS_DDVCS + 1] = {"", "dvcs", "tcs", "ddvcs"};

static bool has(const api_table *table, api_column column) {
    return !isnan(api_table_value(table, column, 0));
}

/* Of xi, xB and W: an option before a column, and a column before the comment on that row. */
static api_column source_of_xi(const table_reader *reader, size_t row) {
    static const api_column sources[] = {API_COLUMN_XI, API_COLUMN_XB, API_COLUMN_W2};
    if (reader->options->given[API_COLUMN_XI])
        return API_COLUMN_XI;
    for (int pass = 0; pass < 3; pass++)
        for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
            const table_name *name = table_name_of(&reader->header, sources[i]);
            if (pass == 0   ? name && name->rank > TABLE_LOOSE
                : pass == 1 ? name != NULL
                            : !isnan(api_table_value(reader->table, sources[i], row)))
                return sources[i];
        }
    return API_COLUMN_OTHER;
}

/* `column` is one of those that would have done. */
static bool fail_missing(const table_reader *reader, api_column column, const char *what,
                         const char *flag) {
    long unclear = reader->statements[column].unclear_line;
    for (api_column other = API_COLUMN_XB; column == API_COLUMN_XI && other <= API_COLUMN_W2;
         other++)
        unclear = unclear > 0 ? unclear : reader->statements[other].unclear_line;
    return table_fail(reader->problem, unclear > 0 ? unclear : reader->header.line.number,
                      "No column is %s%s. Name it, in the header or with --columns, or give one "
                      "value for all rows with %s.",
                      what, unclear > 0 ? ", and this line does not state one plain value" : "",
                      flag);
}

static bool choose_process(table_reader *reader) {
    api_table *table = reader->table;
    bool out = has(table, API_COLUMN_Q2_OUT), in = !out && has(table, API_COLUMN_Q2);
    for (size_t row = 0; row < table->rows; row++) /* Q2 = 0 throughout is TCS */
        in |= fabs(api_table_value(table, API_COLUMN_Q2, row)) > 0;
    table->process = reader->options->process ? reader->options->process
                     : !out                   ? API_PROCESS_DVCS
                     : in                     ? API_PROCESS_DDVCS
                                              : API_PROCESS_TCS;
    if (table->process == API_PROCESS_DDVCS && !out)
        return fail_missing(reader, API_COLUMN_Q2_OUT, "Q'^2, which double DVCS needs", "--q2-out");
    if (!in && !(out && table->process == API_PROCESS_TCS))
        return fail_missing(reader, API_COLUMN_Q2, "Q2", "--q2");
    api_column unused = table->process == API_PROCESS_TCS ? API_COLUMN_Q2 : API_COLUMN_Q2_OUT;
    if (table->process == API_PROCESS_DDVCS || !out)
        return true;
    if (in)
        table_warn(&table->warnings, SK_WARN_COLUMN_IGNORED, table->header_line,
                   "%s has one real photon, so %s was passed over.",
                   unused == API_COLUMN_Q2 ? "TCS" : "DVCS",
                   unused == API_COLUMN_Q2 ? "Q2" : "Q'^2");
    free(table->columns[unused]);
    if (unused == API_COLUMN_Q2) {
        table->columns[API_COLUMN_Q2] = table->columns[API_COLUMN_Q2_OUT];
        table->constants[API_COLUMN_Q2] = table->constants[API_COLUMN_Q2_OUT];
    }
    table->columns[API_COLUMN_Q2_OUT] = NULL;
    table->constants[API_COLUMN_Q2_OUT] = NAN;
    return true;
}

/* xi = (Q^2 + Q'^2) / (4 p.q - Q^2 - Q'^2), where 2 p.q = Q^2 / xB = W^2 - M^2 + Q^2. */
static double xi_from(const api_table *table, api_column source, size_t row, double mass) {
    double value = api_table_value(table, source, row),
           q2 = api_table_value(table, API_COLUMN_Q2, row);
    if (source == API_COLUMN_XI)
        return value;
    double in = table->process == API_PROCESS_TCS ? 0 : q2;
    double sum =
        q2 +
        (table->process == API_PROCESS_DDVCS ? api_table_value(table, API_COLUMN_Q2_OUT, row) : 0);
    return sum / (2 * (source == API_COLUMN_XB ? in / value : value - mass * mass + in) - sum);
}

static bool check_point(const table_reader *reader, api_column source, size_t row, double xi) {
    const api_table *table = reader->table;
    const table_name *transfer = table_name_of(&reader->header, API_COLUMN_TRANSFER);
    double t = api_table_value(table, API_COLUMN_TRANSFER, row);
    double value = api_table_value(table, source, row);
    long line = table->lines[row];
    double q2 = api_table_value(table, API_COLUMN_Q2, row),
           q2_out = api_table_value(table, API_COLUMN_Q2_OUT, row);
    if (q2 < 0 || q2_out < 0 || (q2 == 0 && !(q2_out > 0))) /* double DVCS has TCS as its limit */
        return table_fail(reader->problem, line,
                          "The photon's virtuality is not above 0. Give Q2 = -q^2 for an incoming "
                          "photon, and q'^2 for an outgoing one.");
    if (t > 0 && transfer && transfer->negated && table->columns[API_COLUMN_TRANSFER])
        return table_fail(reader->problem, line,
                          "Column \"%s\" has %g, so t would be above 0. If it holds t, name it so.",
                          table_quote(transfer->text).text, -t);
    if (t > 0)
        return table_fail(reader->problem, line,
                          "t is %g, but it is never above 0. If the column holds -t, name it -t or "
                          "|t|, in the header or with --columns.",
                          t);
    if (source == API_COLUMN_XI ? fabs(xi) > 0 && fabs(xi) < 1 : value > 0 && xi > 0 && xi < 1)
        return true;
    return table_fail(reader->problem, line,
                      "%s = %g is outside the physical range, in which xi is between 0 and 1. Mend "
                      "or delete the row.",
                      api_column_names[source],
                      source == API_COLUMN_W2 ? copysign(sqrt(fabs(value)), value) : value);
}

static bool derive_xi(table_reader *reader) {
    api_table *table = reader->table;
    bool watch_mass = !reader->options->mass_given;
    for (size_t row = 0; row < table->rows; row++)
        table->xi_derived |= source_of_xi(reader, row) != API_COLUMN_XI;
    if (table->xi_derived && !table->columns[API_COLUMN_XI] &&
        !table_spread(reader, API_COLUMN_XI, table->constants[API_COLUMN_XI]))
        return false;
    for (size_t row = 0; row < table->rows; row++) {
        api_column source = source_of_xi(reader, row);
        if (source == API_COLUMN_OTHER)
            return table_fail(
                reader->problem, table->lines[row],
                "Nothing states xi, xB or W for this row. State one above each block.");
        if (source == API_COLUMN_XB && table->process == API_PROCESS_TCS)
            return table_fail(reader->problem, table->header_line,
                              "The incoming photon of TCS is real, so it has no xB. Give xi or W.");
        double xi = xi_from(table, source, row, reader->options->target_mass);
        if (!check_point(reader, source, row, xi))
            return false;
        if (table->columns[API_COLUMN_XI])
            table->columns[API_COLUMN_XI][row] = xi;
        double massive = watch_mass ? xi_from(table, source, row, PROTON_MASS) : xi;
        if (!(fabs(massive - xi) <= 0.01 * fabs(xi))) {
            table_warn(&table->warnings, SK_WARN_TARGET_MASS, table->lines[row],
                       "W gives xi = %.4g without the target's mass, which was used, but %.4g with "
                       "a proton's. Give --target-mass %.4g for that, or --target-mass 0.",
                       xi, massive, PROTON_MASS);
            watch_mass = false;
        }
    }
    return true;
}

/* The option wins over xB and W as it does over a column xi. */
static void compare_given_xi(table_reader *reader) {
    api_table *table = reader->table;
    bool bjorken = has(table, API_COLUMN_XB) && table->process != API_PROCESS_TCS;
    api_column source = bjorken ? API_COLUMN_XB : API_COLUMN_W2;
    double given = reader->options->values[API_COLUMN_XI];
    for (size_t row = 0; row < table->rows && has(table, source); row++) {
        double xi = xi_from(table, source, row, reader->options->target_mass);
        if (!isnan(xi) && !table_agrees(API_COLUMN_XI, given, xi)) {
            table_warn(&table->warnings, SK_WARN_OTHER_KINEMATICS, table->lines[row],
                       "The table's %s gives xi = %.7g, but %.7g was given, and is used.",
                       api_column_names[source], xi, given);
            return;
        }
    }
}

bool table_settle_kinematics(table_reader *reader) {
    api_table *table = reader->table;
    for (api_column column = API_COLUMN_FIRST_KEY; column < API_COLUMN_OTHER; column++)
        if (reader->options->given[column])
            table_impose_option(reader, column);
    api_column source = source_of_xi(reader, table->rows - 1);
    if (source == API_COLUMN_OTHER)
        return fail_missing(reader, API_COLUMN_XI, "xi, xB or W", "--xi");
    const table_name *name = table_name_of(&reader->header, source);
    if (source == API_COLUMN_XB && name && name->rank == TABLE_LOOSE)
        table_warn(&table->warnings, SK_WARN_X_IS_BJORKEN, table->header_line,
                   "Column x was taken for Bjorken's xB. Name it xB or xi to say which it is.");
    if (!has(table, API_COLUMN_TRANSFER)) {
        table_warn(
            &table->warnings, SK_WARN_T_MISSING, table->header_line,
            "No column is t, -t or |t|, so t = 0 was used. Name it with --columns, or give --t.");
        table->constants[API_COLUMN_TRANSFER] = 0;
    }
    table->origin->header = reader->header;
    table->origin->separator = reader->separator;
    table->origin->decimal_comma = reader->comma_line > 0;
    if (!choose_process(reader))
        return false;
    if (reader->options->given[API_COLUMN_XI])
        compare_given_xi(reader);
    return derive_xi(reader);
}
