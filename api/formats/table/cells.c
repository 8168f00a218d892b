#include "api/formats/table/cells.h"

#include <ctype.h>

const char table_separators[TABLE_SEPARATORS] = {';', '\t', ',', TABLE_BLANKS};

/* Fortran's fixed widths leave no blank before a sign: 0.1000E+00-0.2500E+01. The point after the
 * sign tells this from an exponent without its letter, 0.1000-100. */
static bool starts_adjoining_number(const char *at, const char *end) {
    if ((*at != '-' && *at != '+') || !isdigit((unsigned char)at[-1]))
        return false;
    const char *next = table_skip_any(at + 1, end, "0123456789");
    return next < end && *next == '.';
}

static const char *cell_end(const char *begin, const char *end, char separator) {
    const char *at = table_skip_blanks(begin, end, separator);
    if (at < end && *at == '"') {
        bool quoted = false; /* a doubled quote closes and opens again */
        for (; at < end && (quoted || *at == '"'); at++)
            quoted ^= *at == '"';
    }
    for (; at < end && *at != separator; at++)
        if (separator == TABLE_BLANKS &&
            (table_blank_size(at, end) > 0 || (at > begin && starts_adjoining_number(at, end))))
            break;
    return at;
}

/* Fortran's list-directed output may write 3*0.0 for three zeros. Drops the count from `cell`. */
static size_t take_repeat_count(table_span *cell) {
    if (cell->end - cell->begin < 3 || cell->begin[1] != '*' ||
        !table_is_one_of(cell->begin[0], "23456789"))
        return 1;
    cell->begin += 2;
    return (size_t)(cell->begin[-2] - '0');
}

static void add_cell(table_cells *cells, table_span cell) {
    if (cell.end - cell.begin >= 2 && table_is_one_of(*cell.begin, "\"'") &&
        cell.end[-1] == *cell.begin)
        cell = table_trim(cell.begin + 1, cell.end - 1);
    for (size_t copies = take_repeat_count(&cell); copies > 0; copies--) {
        if (cells->count < TABLE_MAX_COLUMNS)
            cells->at[cells->count] = cell;
        cells->count++;
    }
    if (cell.begin < cell.end)
        cells->filled = cells->count;
}

void table_split(table_span text, char separator, table_cells *cells) {
    cells->count = cells->filled = 0;
    for (const char *at = text.begin;;) {
        if (separator == TABLE_BLANKS) {
            at = table_skip_blanks(at, text.end, '\0');
            if (at == text.end)
                return;
        }
        const char *end = cell_end(at, text.end, separator);
        add_cell(cells, table_trim(at, end));
        if (end == text.end)
            return;
        at = end + (separator != TABLE_BLANKS);
    }
}

bool table_cells_fit(const table_cells *cells, size_t width) {
    return cells->filled <= width && width <= cells->count;
}
