/* Measurements from a plain table, once the table reader has found its columns. */
#include "api/formats/measurements/reader.h"
#include "api/formats/table/decimal.h"
#include "api/formats/table/formulas.h"
#include "api/formats/table/reader.h"
#include "api/formats/table/spelling.h"
#include "engine/support/spelling.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

typedef struct {
    measurement_reader *reader;
    api_table table;
    const table_header *header;
    int places[API_COLUMN_OTHER];   /* in a row, or -1 */
    double units[API_COLUMN_OTHER]; /* in nb, or as a fraction */
    bool radians[API_COLUMN_OTHER];
    api_measurement last;
} plain_table;

/* Takes the units that a name has among its words. False if it has none. */
static bool read_units(plain_table *p, api_column column, table_span name) {
    bool found = column == API_COLUMN_NORM_ERROR && table_find(name, "%");
    p->units[column] = found ? 0.01 : p->units[column];
    for (table_span word = {name.begin, name.begin}; word.end < name.end;
         word.end += word.end < name.end) {
        for (word.begin = word.end;
             word.end < name.end && (isalpha((unsigned char)*word.end) || *word.end & 0x80);)
            word.end++;
        bool radians = table_place_among(word, "rad radian radians phirad phisrad") >= 0;
        double barns = column != API_COLUMN_NORM_ERROR ? measurement_barns(word) : 0;
        p->radians[column] |= radians;
        p->units[column] = barns > 0 ? barns : p->units[column];
        found |= radians || barns > 0 || table_place_among(word, "deg degree degrees") >= 0;
    }
    return found;
}

/* A name that --columns replaces keeps its unit, and an error has the value's unless it has one. */
static bool find_columns(plain_table *p) {
    const table_header *header = p->header;
    table_cells replaced = {.count = 0};
    if (p->reader->options->columns && header->line.text.begin) {
        table_split(header->line.text, p->table.origin->separator, &replaced);
        table_join_names(&replaced, p->table.origin->separator);
    }
    for (api_column column = 0; column < API_COLUMN_OTHER; column++) {
        const table_name *name = table_name_of(header, column);
        p->places[column] = name ? (int)(name - header->names) : -1;
        p->units[column] = column >= API_COLUMN_ERROR ? p->units[API_COLUMN_VALUE] : 1;
        if (!name || column < API_COLUMN_PHI || column >= API_COLUMN_FIRST_TEXT)
            continue;
        table_span text = name->text;
        if (!read_units(p, column, text) && replaced.filled == header->width &&
            !table_find(text, "%"))
            read_units(p, column, text = replaced.at[p->places[column]]);
        if (column != API_COLUMN_NORM_ERROR && (table_find(text, "%") || table_find(text, "mrad")))
            return table_fail(p->reader->problem, header->line.number,
                              "The unit of \"%s\" is not read. Give absolute values and errors, "
                              "and angles in deg or rad.",
                              table_quote(text).text);
    }
    return true;
}

/* The column that a name misses by a letter or two, or API_COLUMN_OTHER. */
static api_column misspelt(const plain_table *p, const table_name *name) {
    table_spelling typed = table_spell(name->text);
    for (api_column column = API_COLUMN_BEAM_ENERGY2; column < API_COLUMN_OTHER; column++) {
        table_spelling known = table_spell(table_span_of(api_column_names[column]));
        if (p->places[column] < 0 &&
            5 * sk_edit_distance(typed.letters, known.letters) <= strlen(known.letters))
            return column;
    }
    return API_COLUMN_OTHER;
}

/* Other columns may hold anything, but one that was meant to count must not vanish. */
static void judge_names(const plain_table *p) {
    sk_warnings *warnings = &p->reader->read->warnings;
    const table_header *header = p->header;
    long line = header->line.number;
    bool values = p->places[API_COLUMN_VALUE] >= 0, errors = false;
    for (const table_name *name = header->names; name < header->names + header->width; name++) {
        bool is_error = name->column == API_COLUMN_OTHER ? name->reason == TABLE_UNCERTAINTY
                                                         : name->column >= API_COLUMN_ERROR &&
                                                               name->column < API_COLUMN_FIRST_TEXT;
        api_column meant = name->column == API_COLUMN_OTHER && name->reason <= TABLE_UNCERTAINTY
                               ? misspelt(p, name)
                               : API_COLUMN_OTHER;
        errors |= is_error && !table_find(name->text, "prediction");
        if (name->column == API_COLUMN_XB && name->rank == TABLE_LOOSE)
            table_warn(warnings, SK_WARN_X_IS_BJORKEN, line,
                       "Column x was taken for Bjorken's xB. Name it xB to say so.");
        if (meant != API_COLUMN_OTHER)
            table_warn_ignored(warnings, SK_WARN_COLUMN_IGNORED, line,
                               "Column \"%s\" was passed over. Did you mean %s?",
                               table_quote(name->text).text, api_column_names[meant]);
        else if (name->column == API_COLUMN_OTHER && is_error && values &&
                 !table_find(name->text, "prediction"))
            table_warn_ignored(warnings, SK_WARN_COLUMN_IGNORED, line,
                               "Column \"%s\" was passed over. If it is an error of the value, "
                               "name it error, stat or syst.",
                               table_quote(name->text).text);
    }
    if (errors && !values && isnan(p->reader->options->all.numbers[API_MEASURED_VALUE]))
        table_warn(warnings, SK_WARN_COLUMN_IGNORED, line,
                   "There are errors, but no column is named value, so there is no chi^2. Name it, "
                   "in the header or with --columns.");
}

/* Without the doubling of quotes, and the apostrophe that keeps a spreadsheet from running it. */
static bool read_name(plain_table *p, table_span cell, long line, const char **name) {
    char text[MEASUREMENT_NAME_MAX + 1];
    size_t size = 0;
    if (table_starts_with(cell.begin, cell.end, "'") &&
        table_is_formula((table_span){cell.begin + 1, cell.end}))
        cell.begin++;
    for (const char *at = cell.begin;
         at < cell.end && size < sizeof text && !table_is_missing(cell);
         at += 1 + table_starts_with(at, cell.end, "\"\""))
        text[size++] = *at;
    return measurement_keep(p->reader, (table_span){text, text + size}, line, name);
}

static bool read_text(plain_table *p, size_t row, api_measurement *point) {
    static const api_column columns[API_MEASURED_NAMES] = {
        [API_MEASURED_SET] = API_COLUMN_SET,
        [API_MEASURED_COLLABORATION] = API_COLUMN_COLLABORATION,
        [API_MEASURED_REFERENCE] = API_COLUMN_REFERENCE,
        [API_MEASURED_OBSERVABLE] = API_COLUMN_OBSERVABLE,
        [API_MEASURED_TARGET] = API_COLUMN_TARGET,
        [API_MEASURED_MESON] = API_COLUMN_MESON};
    const struct table_origin *origin = p->table.origin;
    table_cells cells;
    table_split_row(origin->rows[row], origin->separator, p->header->width, &cells);
    for (size_t i = 0; i < API_MEASURED_NAMES; i++) {
        if (p->places[columns[i]] >= 0 &&
            !read_name(p, cells.at[p->places[columns[i]]], point->line, &p->last.names[i]))
            return false;
        point->names[i] = p->last.names[i];
    }
    if (p->places[API_COLUMN_SET] < 0)
        point->names[API_MEASURED_SET] = p->reader->options->name;
    if (p->places[API_COLUMN_WEIGHTED] < 0 ||
        table_is_missing(cells.at[p->places[API_COLUMN_WEIGHTED]]))
        return true;
    table_span cell = cells.at[p->places[API_COLUMN_WEIGHTED]];
    int word = table_place_among(cell, "false true no yes 0 1 0.0 1.0");
    point->numbers[API_MEASURED_WEIGHTED] = word % 2;
    return word >= 0 ||
           table_fail(p->reader->problem, point->line,
                      "Column weighted has \"%s\". Write true or false.", table_quote(cell).text);
}

static double number_at(const plain_table *p, api_column column, size_t row) {
    return table_as_written(column, api_table_value(&p->table, column, row)) * p->units[column];
}

/* What a comment states gives way to a column that takes its place. */
static double unless_column(const plain_table *p, api_column column, api_column first,
                            api_column last, size_t row) {
    for (api_column other = first; other <= last && p->places[column] < 0; other++)
        if (p->places[other] >= 0 && !isnan(number_at(p, other, row)))
            return NAN;
    return number_at(p, column, row);
}

static bool add_row(plain_table *p, size_t row) {
    api_measurement point = api_measurement_at(p->table.lines[row]);
    double *n = point.numbers, errors[MEASUREMENT_ERRORS];
    for (unsigned i = 0; i < MEASUREMENT_ERRORS; i++)
        errors[i] = number_at(p, API_COLUMN_ERROR + i, row);
    n[API_MEASURED_XB] = unless_column(p, API_COLUMN_XB, API_COLUMN_XB, API_COLUMN_NU2, row);
    n[API_MEASURED_W] = unless_column(p, API_COLUMN_W2, API_COLUMN_XB, API_COLUMN_NU2, row);
    n[API_MEASURED_BEAM_ENERGY] =
        unless_column(p, API_COLUMN_BEAM_ENERGY2, API_COLUMN_BEAM_ENERGY2, API_COLUMN_ENERGY2, row);
    n[API_MEASURED_S] =
        unless_column(p, API_COLUMN_ENERGY2, API_COLUMN_BEAM_ENERGY2, API_COLUMN_ENERGY2, row);
    n[API_MEASURED_Q2] = number_at(p, API_COLUMN_Q2, row);
    n[API_MEASURED_T] = number_at(p, API_COLUMN_TRANSFER, row);
    n[API_MEASURED_BEAM_CHARGE] = number_at(p, API_COLUMN_CHARGE, row);
    n[API_MEASURED_PHI_DEG] = measurement_phi(p->reader, number_at(p, API_COLUMN_PHI, row),
                                              p->radians[API_COLUMN_PHI], point.line);
    n[API_MEASURED_PHI_S_DEG] = measurement_degrees(p->reader, number_at(p, API_COLUMN_PHI_S, row),
                                                    p->radians[API_COLUMN_PHI_S]);
    n[API_MEASURED_HARMONIC] = number_at(p, API_COLUMN_HARMONIC, row);
    n[API_MEASURED_VALUE] = number_at(p, API_COLUMN_VALUE, row);
    n[API_MEASURED_ERROR] = measurement_error(errors);
    n[API_MEASURED_NORM_ERROR] = number_at(p, API_COLUMN_NORM_ERROR, row);
    return read_text(p, row, &point) &&
           measurement_add(p->reader, point, number_at(p, API_COLUMN_NU2, row));
}

bool measurements_from_table(measurement_reader *reader, table_span text) {
    plain_table p = {.reader = reader};
    api_table_options options = {.kind = API_TABLE_MEASUREMENTS,
                                 .columns = reader->options->columns};
    if (!api_table_read(text.begin, table_span_size(text), SIZE_MAX, &options, &p.table,
                        reader->problem))
        return false;
    reader->read->warnings = p.table.warnings;
    p.table.warnings = (sk_warnings){0};
    reader->refuses_contradictions = true;
    p.header = &p.table.origin->header;
    bool read = find_columns(&p);
    if (read)
        judge_names(&p);
    for (size_t row = 0; row < p.table.rows && read; row++)
        read = add_row(&p, row);
    api_table_free(&p.table);
    return read;
}
