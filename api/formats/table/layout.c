#include "api/formats/table/reader.h"
#include "api/formats/table/spelling.h"

#include <math.h>
#include <string.h>

/* In the flavors layout an absent flavor is zero, so a misspelt one must not be passed over. */
static bool judge_other_columns(table_reader *reader, bool flavors) {
    const table_header *header = &reader->header;
    for (size_t i = 0; i < header->width; i++) {
        const table_trend *trend = &reader->trends[i];
        table_reason reason = header->names[i].reason;
        bool unnamed = table_span_size(header->names[i].text) == 0;
        if (header->names[i].column != API_COLUMN_OTHER || reason == TABLE_SKIPPED ||
            (unnamed && trend->count == 0))
            continue;
        table_excerpt name = table_quote(header->names[i].text);
        if (flavors && reason == TABLE_UNKNOWN && trend->varies && trend->leaves_counting)
            return table_fail(reader->problem, header->line.number,
                              "Column %zu, \"%s\", may be a flavor, but is none of d, u, s, c, b, "
                              "t. Rename it, or skip it with - in --columns.",
                              i + 1, name.text);
        table_warn_ignored(&reader->table->warnings, SK_WARN_COLUMN_IGNORED, header->line.number,
                           "Column %zu, \"%s\", %s and was passed over.", i + 1, name.text,
                           reason == TABLE_UNCERTAINTY ? "is an uncertainty" : "is no component");
    }
    return true;
}

static bool check_range(const table_reader *reader, double lowest) {
    const double rounding = 1e-6;
    const api_table *table = reader->table;
    for (size_t row = 0; row < table->rows; row++) {
        double x = table->columns[API_COLUMN_X][row];
        if (x < lowest - rounding || x > 1 + rounding)
            return table_fail(reader->problem, table->lines[row],
                              "x is %.15g, but the %s layout takes x from %g to 1. Delete the "
                              "row, or check the order of the columns.",
                              x, table->layout, lowest);
    }
    return true;
}

/* Components of H and of E, say, do not evolve together. A tilde or a T also tells the spin. */
static bool check_family(table_reader *reader) {
    const table_header *header = &reader->header;
    const table_name *first = NULL;
    table_family family = TABLE_ANY_FAMILY;
    for (const table_name *name = header->names; name < header->names + header->width; name++) {
        bool plain_flavor = table_is_flavor(name->column) && name->family == TABLE_ANY_FAMILY &&
                            reader->table->columns[name->column];
        table_family own = plain_flavor ? TABLE_H : name->family;
        if (own == TABLE_ANY_FAMILY)
            continue;
        if (first && own != family)
            return table_fail(reader->problem, header->line.number,
                              "Columns \"%s\" and \"%s\" seem to belong to different GPDs. Name "
                              "those of one with --columns, and skip the others with -.",
                              table_quote(first->text).text, table_quote(name->text).text);
        first = name;
        family = own;
    }
    if (header->replaced_family > family)
        family = header->replaced_family;
    if (family >= TABLE_H_TILDE && isnan(api_table_value(reader->table, API_COLUMN_SPIN, 0)))
        reader->table->constants[API_COLUMN_SPIN] = table_read_spin(
            table_span_of(family >= TABLE_H_TRANSVERSE ? "transversity" : "polarized"));
    return true;
}

/* A capital S that is the only quark, on x >= 0, is the singlet and not the strange quark. */
static void find_singlet(table_reader *reader) {
    api_table *table = reader->table;
    const table_name *name = table_name_of(&reader->header, API_COLUMN_S);
    if (!name || !strchr(table_spell(name->text).letters, 'S') || table_find(name->text, "strange"))
        return;
    for (api_column column = API_COLUMN_QUARK; column < API_COLUMN_GLUON; column++)
        if (column != API_COLUMN_S && table->columns[column])
            return;
    for (size_t row = 0; row < table->rows; row++)
        if (table->columns[API_COLUMN_X][row] < -API_TABLE_ZERO)
            return;
    reader->header.names[name - reader->header.names].column = API_COLUMN_QUARK;
    table->columns[API_COLUMN_QUARK] = table->columns[API_COLUMN_S];
    table->columns[API_COLUMN_S] = NULL;
}

bool table_settle_layout(table_reader *reader) {
    api_table *table = reader->table;
    find_singlet(reader);
    bool alone = table->columns[API_COLUMN_NON_SINGLET], singlet = table->columns[API_COLUMN_QUARK];
    bool gluon = table->columns[API_COLUMN_GLUON], flavors = false;
    for (api_column column = API_COLUMN_D; column < API_COLUMN_GLUON; column++)
        flavors |= table->columns[column] != NULL;

    const char *fault = NULL;
    if (alone + singlet + flavors > 1 || (alone && gluon) ||
        (!alone && table->columns[API_COLUMN_NON_SINGLET_BAR]))
        fault = "mixes layouts";
    else if (!alone && !singlet && !flavors)
        fault = "names no quark column";
    else if (!alone && !gluon)
        fault = "names no gluon column";
    if (fault)
        return table_fail(
            reader->problem, table->header_line,
            "%s \"%s\" %s. Name the columns, in the header or with --columns: " TABLE_LAYOUTS ".",
            reader->options->columns ? "--columns" : "The header",
            table_quote(reader->options->columns ? table_span_of(reader->options->columns)
                                                 : reader->header.line.text)
                .text,
            fault);
    table->layout = alone ? "non_singlet" : singlet ? "singlet" : "flavors";
    return check_family(reader) && judge_other_columns(reader, flavors) &&
           check_range(reader, singlet ? 0 : -1);
}
