#include "api/formats/table/columns.h"

#include <string.h>

size_t table_count_columns(const table_header *header, api_column column) {
    size_t count = 0;
    for (size_t i = 0; i < header->width; i++)
        count += header->names[i].column == column;
    return count;
}

const table_name *table_name_of(const table_header *header, api_column column) {
    for (size_t i = 0; i < header->width; i++)
        if (header->names[i].column == column)
            return &header->names[i];
    return NULL;
}

size_t table_count_unknown(const table_header *header) {
    size_t count = 0;
    for (size_t i = 0; i < header->width; i++)
        count +=
            header->names[i].column == API_COLUMN_OTHER && header->names[i].reason == TABLE_UNKNOWN;
    return count;
}

bool table_names_a_component(const table_header *header) {
    for (size_t i = 0; i < header->width; i++)
        if (table_is_quark(header->names[i].column) || header->names[i].column == API_COLUMN_GLUON)
            return true;
    return false;
}

static void pass_over(table_name *name, table_reason reason) {
    *name = (table_name){.text = name->text, .column = API_COLUMN_OTHER, .reason = reason};
}

static bool is_exact(const table_header *header, api_column column) {
    for (size_t i = 0; i < header->width; i++)
        if (header->names[i].column == column && header->names[i].rank == TABLE_EXACT)
            return true;
    return false;
}

static void pass_over_second_names(table_header *header) {
    for (table_name *name = header->names; name < header->names + header->width; name++)
        if (name->initial)
            pass_over(name, TABLE_REDUNDANT);
    table_rank best[API_COLUMN_OTHER + 1] = {TABLE_LOOSE};
    for (table_name *name = header->names; name < header->names + header->width; name++)
        best[name->column] = name->rank > best[name->column] ? name->rank : best[name->column];
    for (table_name *name = header->names; name < header->names + header->width; name++) {
        table_name second = *name;
        if (second.rank >= best[second.column])
            continue;
        pass_over(name, TABLE_REDUNDANT);
        name->twin = second.column;
        name->negated = second.negated;
        name->root = second.root;
        name->in_mev = second.in_mev;
    }
}

/* Beside a layout that is named exactly, a loose name such as H or q is some other quantity. So is
 * sigma beside other quarks, whether it is their sum or an error. */
static void pass_over_other_layouts(table_header *header) {
    bool alone = is_exact(header, API_COLUMN_NON_SINGLET);
    bool singlet = is_exact(header, API_COLUMN_QUARK), others = false;
    for (table_name *name = header->names; name < header->names + header->width; name++) {
        bool foreign = table_is_quark(name->column)
                           ? singlet || (alone && name->column != API_COLUMN_NON_SINGLET_BAR)
                           : name->column == API_COLUMN_GLUON && alone;
        if (foreign && name->rank < TABLE_EXACT)
            pass_over(name, TABLE_REDUNDANT);
        others |= name->column > API_COLUMN_QUARK && name->column < API_COLUMN_T;
    }
    for (table_name *name = header->names; name < header->names + header->width; name++)
        if (others && name->column == API_COLUMN_QUARK && name->rank < TABLE_EXACT)
            pass_over(name, TABLE_REDUNDANT);
}

/* A plain t is the momentum transfer where it cannot be the top quark. Else the rows decide. */
static void find_transfer(table_header *header) {
    table_name *plain = NULL;
    bool taken = false;
    for (table_name *name = header->names; name < header->names + header->width; name++)
        if (name->column == API_COLUMN_T && name->rank == TABLE_EXACT && !plain)
            plain = name;
        else
            taken |= name->column == API_COLUMN_T;
    if (plain && taken && !table_name_of(header, API_COLUMN_TRANSFER))
        plain->column = API_COLUMN_TRANSFER;
}

static void find_uncertainties(table_header *header) {
    table_name *end = header->names + header->width;
    for (api_column column = 0; column < API_COLUMN_FIRST_KEY; column++) {
        const table_name *of = table_name_of(header, column);
        for (table_name *name = header->names; of && name < end; name++)
            if (name->column == API_COLUMN_OTHER && name->reason == TABLE_UNKNOWN &&
                table_names_uncertainty(name->text, of))
                name->reason = TABLE_UNCERTAINTY;
    }
}

static bool name_cells(const table_cells *cells, api_table_kind kind, table_header *header) {
    header->width = cells->filled;
    for (size_t i = 0; i < header->width; i++)
        header->names[i] = table_read_name(cells->at[i], kind);
    if (kind != API_TABLE_GPD) {
        pass_over_second_names(header);
        bool angle = false;
        for (size_t i = 0; i < header->width; i++)
            angle |= header->names[i].reason == TABLE_ANGLE;
        return angle || table_count_columns(header, API_COLUMN_OTHER) < header->width;
    }
    if (!table_name_of(header, API_COLUMN_X))
        return false;
    find_transfer(header);
    pass_over_second_names(header);
    pass_over_other_layouts(header);
    find_uncertainties(header);
    return true;
}

/* Among blanks, a second x starts a name: x  x u(x)  x g(x). */
static void join_factors_of_x(table_cells *cells) {
    size_t kept = 0;
    bool seen = false;
    for (size_t i = 0; i < cells->filled; i++) {
        table_span cell = cells->at[i];
        bool is_x = table_span_is(cell, "x");
        if (is_x && seen && i + 1 < cells->filled)
            cell.end = cells->at[++i].end;
        seen |= is_x;
        cells->at[kept++] = cell;
    }
    cells->count = cells->filled = kept;
}

bool table_read_names(const table_line *line, char separator, api_table_kind kind,
                      table_header *header) {
    table_span text = line->text;
    if (kind == API_TABLE_GPD && !table_find(text, "x"))
        return false;
    const char *colon = memchr(text.begin, ':', table_span_size(text));
    if (colon && table_span_is((table_span){text.begin, colon}, "columns"))
        text.begin = colon + 1;
    table_cells cells;
    table_split(text, separator, &cells);
    table_join_names(&cells, separator);
    if (cells.filled > TABLE_MAX_COLUMNS)
        return false;
    for (size_t i = 0; i < cells.filled; i++)
        if (table_span_is(cells.at[i], "="))
            return false;
    if (separator == TABLE_BLANKS && kind == API_TABLE_GPD)
        join_factors_of_x(&cells);
    header->line = *line;
    header->separator = separator;
    header->replaced_family = TABLE_ANY_FAMILY;
    header->names_a_spin = false;
    return name_cells(&cells, kind, header);
}

bool table_read_given_names(const char *list, api_table_kind kind, table_header *header,
                            api_problem *problem) {
    table_cells cells;
    *header = (table_header){.line.text = table_span_of(list), .separator = ','};
    table_split(header->line.text, ',', &cells);
    table_join_names(&cells, ',');
    if (cells.count > TABLE_MAX_COLUMNS || !name_cells(&cells, kind, header))
        return api_fail(problem, 422, "bad_value", "/columns",
                        "Expected up to %d names between commas, such as %s, but got \"%s\".",
                        TABLE_MAX_COLUMNS, kind == API_TABLE_GPD ? "x,quark,-,gluon" : "xB,Q2,t,-",
                        table_quote(header->line.text).text);
    for (table_name *name = header->names; name < header->names + header->width; name++)
        if (table_span_is(name->text, "-") || table_span_is(name->text, "_"))
            pass_over(name, TABLE_SKIPPED);
    return true;
}
