#include "api/formats/table/cells.h"

#include <ctype.h>
#include <string.h>

const char table_separators[TABLE_SEPARATORS] = {';', '\t', ',', TABLE_BLANKS, '|'};

/* Fortran's fixed widths leave no blank before a sign: 0.1000E+00-0.2500E+01. The point after the
 * sign tells this from an exponent without its letter, 0.1000-100. */
static bool starts_adjoining_number(const char *at, const char *end) {
    if ((*at != '-' && *at != '+') || !isdigit((unsigned char)at[-1]))
        return false;
    const char *next = table_skip_any(at + 1, end, "0123456789");
    return next < end && *next == '.';
}

/* The size of |t|, if that stands at `at`; else 0. */
static size_t magnitude_size(const char *at, const char *end) {
    const char *close = at + 1;
    while (close < end && isalpha((unsigned char)*close))
        close++;
    return *at == '|' && close > at + 1 && close < end && *close == '|' ? (size_t)(close + 1 - at)
                                                                        : 0;
}

/* Whether some bar is none of a magnitude, as those of d|t| and -|t| are. */
static bool has_separating_bar(table_span text) {
    static const char apart[] = " \t,;()[]<>=$\"'";
    for (const char *at = text.begin; (at = memchr(at, '|', (size_t)(text.end - at)));) {
        const char *after = at + magnitude_size(at, text.end);
        if (after == at || (at > text.begin && !table_is_one_of(at[-1], apart) &&
                            after < text.end && !table_is_one_of(*after, apart)))
            return true;
        at = after;
    }
    return false;
}

static const char *cell_end(const char *begin, const char *end, char separator) {
    const char *at = table_skip_blanks(begin, end, separator);
    if (at < end && *at == '"') {
        bool quoted = false; /* a doubled quote closes and opens again */
        for (; at < end && (quoted || *at == '"'); at++)
            quoted ^= *at == '"';
    }
    if (separator == '|' && table_starts_with(at, end, "|t|") &&
        (end - at == 3 || table_is_one_of(at[3], " |")))
        at += strlen("|t|");
    bool numeric = at < end && !isalpha((unsigned char)*at);
    for (; at < end && *at != separator; at++)
        if (separator == TABLE_BLANKS &&
            (table_blank_size(at, end) > 0 ||
             (numeric && at > begin && starts_adjoining_number(at, end))))
            break;
    return at;
}

/* Fortran's list-directed output may write 3*0.0 for three zeros. Drops the count from `cell`. */
static size_t take_repeat_count(table_span *cell) {
    if (cell->end - cell->begin < 3 || cell->begin[1] != '*' ||
        !table_is_one_of(cell->begin[0], "23456789"))
        return 1;
    if (memchr(cell->begin, '^', table_span_size(*cell))) /* 2*^-5 and 2*10^-5 are numbers */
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
    if (separator == '|' && !has_separating_bar(text))
        separator = '\0';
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

static int opened_brackets(table_span text) {
    int depth = 0;
    for (const char *at = text.begin; at < text.end; at++)
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
    return depth;
}

static bool is_unit(table_span cell) {
    table_span bare = {table_skip_any(cell.begin, cell.end, "([/"), cell.end};
    return table_find(bare, "gev") == bare.begin || table_find(bare, "mev") == bare.begin ||
           (cell.begin < cell.end && *cell.begin == '[' && cell.end[-1] == ']');
}

void table_join_names(table_cells *cells, char separator) {
    if (cells->count > TABLE_MAX_COLUMNS)
        return;
    size_t kept = 0, joined = 0;
    int depth = 0;
    for (size_t i = 0; i < cells->count; i++) {
        table_span cell = cells->at[i];
        if (kept > 0 && i < cells->filled &&
            (depth > 0 || (separator == TABLE_BLANKS && is_unit(cell)))) {
            cells->at[kept - 1].end = cell.end;
            joined++;
        } else {
            cells->at[kept++] = cell;
            depth = 0;
        }
        depth += opened_brackets(cell);
    }
    cells->count -= joined;
    cells->filled -= joined;
}

bool table_cells_fit(const table_cells *cells, size_t width) {
    return cells->filled <= width && width <= cells->count;
}

char table_split_row(table_span text, char separator, size_t width, table_cells *cells) {
    table_split(text, separator, cells);
    if (separator != '\t' || table_cells_fit(cells, width))
        return separator;
    table_split(text, TABLE_BLANKS, cells);
    return TABLE_BLANKS;
}
