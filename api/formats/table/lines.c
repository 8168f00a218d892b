#include "api/formats/table/lines.h"

#include <ctype.h>
#include <string.h>

const char table_separators[TABLE_SEPARATORS] = {';', '\t', ',', TABLE_BLANKS};

static bool is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c);
}

static bool starts_with(const char *at, const char *end, const char *prefix) {
    size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && memcmp(at, prefix, length) == 0;
}

static const char *skip_any(const char *at, const char *end, const char *set) {
    while (at < end && is_one_of(*at, set))
        at++;
    return at;
}

/* The bytes of the blank at `at`, or 0. Tables copied from a page have no-break spaces. */
static size_t blank_size(const char *at, const char *end) {
    if (*at == ' ' || *at == '\t' || *at == '\f')
        return 1;
    return *at == '\xC2' && end - at >= 2 && at[1] == '\xA0' ? 2 : 0;
}

static const char *skip_blanks(const char *at, const char *end, char except) {
    while (at < end && *at != except && blank_size(at, end) > 0)
        at += blank_size(at, end);
    return at;
}

static table_span trim(const char *begin, const char *end) {
    begin = skip_blanks(begin, end, '\0');
    while (begin < end) {
        if (blank_size(end - 1, end) == 1)
            end -= 1;
        else if (end - begin >= 2 && blank_size(end - 2, end) == 2)
            end -= 2;
        else
            break;
    }
    return (table_span){begin, end};
}

/* #DIV/0!, #NAME?, #N/A and their translations. As a comment, one would hide its row. */
static bool is_spreadsheet_error(const char *at, const char *end) {
    const char *stop = at + 1;
    while (stop < end && (isupper((unsigned char)*stop) || is_one_of(*stop, "/0")))
        stop++;
    return (stop - at > 3 && stop < end && is_one_of(*stop, "!?")) || starts_with(at, end, "#N/") ||
           (stop - at == 3 && starts_with(at, end, "#NV"));
}

static bool starts_comment(const char *at, const char *end) {
    return *at == '#' ? !is_spreadsheet_error(at, end) : *at == '!' || *at == '%';
}

/* A comment after values needs a blank before it, or 1.#INF would read as 1. */
static const char *before_comment(const char *at, const char *end) {
    bool quoted = false, after_blank = false;
    for (; at < end; at++) {
        if (after_blank && !quoted && *at != '%' && starts_comment(at, end))
            break;
        quoted ^= *at == '"';
        after_blank = *at == ' ' || *at == '\t';
    }
    return at;
}

static bool holds_nothing(table_span text) {
    const char *at = skip_blanks(text.begin, text.end, '\0');
    /* 0x1A ends a file from DOS. */
    return skip_any(at, text.end, " \t,;\"\x1A") == text.end || starts_with(at, text.end, "```") ||
           ((starts_with(at, text.end, "--") || starts_with(at, text.end, "==")) &&
            skip_any(at, text.end, "-=+ \t") == text.end);
}

bool table_next_line(table_cursor *cursor, table_line *line) {
    table_span *rest = &cursor->rest;
    while (rest->begin < rest->end) {
        const char *begin = rest->begin, *end = begin;
        while (end < rest->end && *end != '\n' && *end != '\r')
            end++;
        rest->begin = end + (end < rest->end) + starts_with(end, rest->end, "\r\n");
        line->number = ++cursor->lines_read;

        const char *first = skip_blanks(begin, end, '\0');
        line->comment = first < end && starts_comment(first, end);
        if (line->comment)
            begin = skip_blanks(skip_any(first, end, "#!%"), end, '\0');
        line->text = (table_span){begin, before_comment(begin, end)};
        if (!holds_nothing(line->text))
            return true;
    }
    return false;
}

/* Fortran's fixed widths leave no blank before a sign: 0.1000E+00-0.2500E+01. The point after the
 * sign tells this from an exponent without its letter, 0.1000-100. */
static bool starts_adjoining_number(const char *at, const char *end) {
    if ((*at != '-' && *at != '+') || !isdigit((unsigned char)at[-1]))
        return false;
    const char *next = skip_any(at + 1, end, "0123456789");
    return next < end && *next == '.';
}

static const char *cell_end(const char *begin, const char *end, char separator) {
    const char *at = skip_blanks(begin, end, separator);
    if (at < end && *at == '"') {
        bool quoted = false; /* a doubled quote closes and opens again */
        for (; at < end && (quoted || *at == '"'); at++)
            quoted ^= *at == '"';
    }
    for (; at < end && *at != separator; at++)
        if (separator == TABLE_BLANKS &&
            (blank_size(at, end) > 0 || (at > begin && starts_adjoining_number(at, end))))
            break;
    return at;
}

/* Fortran's list-directed output may write 3*0.0 for three zeros. Drops the count from `cell`. */
static size_t take_repeat_count(table_span *cell) {
    if (cell->end - cell->begin < 3 || cell->begin[1] != '*' ||
        !is_one_of(cell->begin[0], "23456789"))
        return 1;
    cell->begin += 2;
    return (size_t)(cell->begin[-2] - '0');
}

static void add_cell(table_cells *cells, table_span cell) {
    if (cell.end - cell.begin >= 2 && is_one_of(*cell.begin, "\"'") && cell.end[-1] == *cell.begin)
        cell = trim(cell.begin + 1, cell.end - 1);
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
            at = skip_blanks(at, text.end, '\0');
            if (at == text.end)
                return;
        }
        const char *end = cell_end(at, text.end, separator);
        add_cell(cells, trim(at, end));
        if (end == text.end)
            return;
        at = end + (separator != TABLE_BLANKS);
    }
}

bool table_cells_fit(const table_cells *cells, size_t width) {
    return cells->filled <= width && width <= cells->count;
}

table_excerpt table_quote(table_span span) {
    table_excerpt excerpt = {{0}};
    size_t size = (size_t)(span.end - span.begin), room = sizeof excerpt.text - sizeof "...";
    if (size > room) {
        for (size = room; size > 0 && (span.begin[size] & 0xC0) == 0x80;)
            size--; /* to the start of a UTF-8 character */
        memcpy(excerpt.text + size, "...", sizeof "...");
    }
    memcpy(excerpt.text, span.begin, size);
    for (size_t i = 0; i < size; i++)
        if (iscntrl((unsigned char)excerpt.text[i]))
            excerpt.text[i] = excerpt.text[i] == '\t' ? ' ' : '?';
    return excerpt;
}
