/* From the columns of measured data to the points of /v1/form-factors. */
#include "api/formats/table/decimal.h"
#include "api/formats/table/reader.h"

#include <math.h>
#include <stdlib.h>

#define PROTON_MASS 0.938272

const char *const api_table_processes[] = {"", "dvcs", "tcs", "ddvcs", "meson"};

static bool has(const api_table *table, api_column column) {
    return !isnan(api_table_value(table, column, 0));
}

static const api_column sources_of_xi[] = {API_COLUMN_XI, API_COLUMN_XB, API_COLUMN_W2,
                                           API_COLUMN_NU2};
enum { SOURCES = sizeof sources_of_xi / sizeof *sources_of_xi };

/* Of those that a row has: an option before a column, a column before a comment, and nu last. */
static api_column source_of_xi(const table_reader *reader, size_t row) {
    api_column best = API_COLUMN_OTHER;
    for (int i = 0, best_rank = -1; i < SOURCES; i++) {
        api_column column = sources_of_xi[i];
        if (isnan(api_table_value(reader->table, column, row)))
            continue;
        const table_name *name = table_name_of(&reader->header, column);
        int rank = reader->options->given[column] ? 4
                   : column == API_COLUMN_NU2     ? 0
                   : !name                        ? 1
                                                  : 2 + (name->rank > TABLE_LOOSE);
        if (rank > best_rank) {
            best_rank = rank;
            best = column;
        }
    }
    return best;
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

/* A column Q'2 may be empty, but only throughout. */
static bool settle_outgoing_photon(table_reader *reader) {
    api_table *table = reader->table;
    const double *values = table->columns[API_COLUMN_Q2_OUT];
    for (size_t row = 1; values && row < table->rows; row++)
        if (!isnan(values[row]) != !isnan(values[0]))
            return table_fail(reader->problem, table->lines[isnan(values[0]) ? 0 : row],
                              "Column q2_out is empty. Give its value, or 0 if that is meant.");
    return true;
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
                   "%s has one virtual photon, so %s was passed over.",
                   unused == API_COLUMN_Q2              ? "TCS"
                   : table->process == API_PROCESS_DVCS ? "DVCS"
                                                        : "Meson production",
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

/* xi = (Q^2 + Q'^2) / (4 p.q - Q^2 - Q'^2), where 2 p.q = Q^2 / xB = W^2 - M^2 + Q^2 = 2 M nu.
 * A mass of 0 neglects M beside W; nu then takes a proton's. */
static double xi_from(const api_table *table, api_column source, size_t row, double mass) {
    double value = api_table_value(table, source, row),
           q2 = api_table_value(table, API_COLUMN_Q2, row);
    if (source == API_COLUMN_XI)
        return value;
    double in = table->process == API_PROCESS_TCS ? 0 : q2;
    double sum =
        q2 +
        (table->process == API_PROCESS_DDVCS ? api_table_value(table, API_COLUMN_Q2_OUT, row) : 0);
    double two_p_q = source == API_COLUMN_XB   ? in / value
                     : source == API_COLUMN_W2 ? value - mass * mass + in
                                               : 2 * (mass > 0 ? mass : PROTON_MASS) * sqrt(value);
    return sum / (2 * two_p_q - sum);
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
                      api_column_names[source], table_as_written(source, value));
}

/* Whether `other` says what the row's source does. W may have been meant with either mass. */
static bool gives_the_same(const table_reader *reader, api_column source, api_column other,
                           size_t row) {
    const double masses[] = {reader->options->target_mass, PROTON_MASS};
    for (size_t i = 0; i < 2; i++) {
        double used = fabs(xi_from(reader->table, source, row, masses[i])),
               unused = fabs(xi_from(reader->table, other, row, masses[i]));
        if (reader->options->given[source] ? table_agrees(API_COLUMN_XI, used, unused)
                                           : table_roughly_agrees(used, unused))
            return true;
    }
    return false;
}

/* Warns if the next quantity that a row has contradicts its source. */
static bool contradicts(table_reader *reader, api_column source, size_t row) {
    api_table *table = reader->table;
    double mass = reader->options->target_mass;
    bool given = reader->options->given[source];
    for (size_t i = 0; i < SOURCES; i++) {
        api_column other = sources_of_xi[i];
        const table_name *name = table_name_of(&reader->header, other);
        if (other == source || isnan(api_table_value(table, other, row)) ||
            (name && name->rank == TABLE_LOOSE && !given) ||
            (other == API_COLUMN_XB && table->process == API_PROCESS_TCS))
            continue;
        if (gives_the_same(reader, source, other, row))
            return false;
        double used = xi_from(table, source, row, mass), unused = xi_from(table, other, row, mass);
        if (given)
            table_warn(&table->warnings, SK_WARN_OTHER_KINEMATICS, table->lines[row],
                       "The table's %s gives xi = %.7g, but %.7g was given, and is used.",
                       api_column_names[other], unused, used);
        else
            table_warn(&table->warnings, SK_WARN_OTHER_KINEMATICS, table->lines[row],
                       "The table's %s gives xi = %.4g, but its %s, which is used, gives %.4g. "
                       "Mend the row, or choose with --columns, where - skips one.",
                       api_column_names[other], unused, api_column_names[source], used);
        return true;
    }
    return false;
}

static bool derive_xi(table_reader *reader) {
    api_table *table = reader->table;
    bool watch_mass = !reader->options->mass_given, differ = false;
    for (size_t row = 0; row < table->rows; row++)
        table->xi_derived |= source_of_xi(reader, row) != API_COLUMN_XI;
    if (table->xi_derived && !table->columns[API_COLUMN_XI] &&
        !table_spread(reader, API_COLUMN_XI, table->constants[API_COLUMN_XI]))
        return false;
    for (size_t row = 0; row < table->rows; row++) {
        api_column source = source_of_xi(reader, row);
        if (source == API_COLUMN_OTHER)
            return table_fail(reader->problem, table->lines[row],
                              "Nothing states xi, xB or W for this row. Fill in its cell, or state "
                              "one above each block.");
        if (source == API_COLUMN_XB && table->process == API_PROCESS_TCS)
            return table_fail(reader->problem, table->header_line,
                              "The incoming photon of TCS is real, so it has no xB. Give xi or W.");
        double xi = xi_from(table, source, row, reader->options->target_mass);
        if (!check_point(reader, source, row, xi))
            return false;
        double massive = watch_mass ? xi_from(table, source, row, PROTON_MASS) : xi;
        if (!differ)
            differ = contradicts(reader, source, row);
        if (table->columns[API_COLUMN_XI])
            table->columns[API_COLUMN_XI][row] = xi;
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

bool table_settle_kinematics(table_reader *reader) {
    api_table *table = reader->table;
    for (api_column column = API_COLUMN_FIRST_KEY; column < API_COLUMN_OTHER; column++)
        if (reader->options->given[column])
            table_impose_option(reader, column);
    api_column source = source_of_xi(reader, table->rows - 1);
    bool named = false;
    for (size_t i = 0; i < SOURCES; i++)
        named |= table_name_of(&reader->header, sources_of_xi[i]) != NULL;
    if (source == API_COLUMN_OTHER && !named)
        return fail_missing(reader, API_COLUMN_XI, "xi, xB or W", "--xi, --xb or --w");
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
    return settle_outgoing_photon(reader) && choose_process(reader) && derive_xi(reader);
}
