#include "api/formats/table/lines.h"

#include <ctype.h>
#include <string.h>

/* #DIV/0!, #NAME?, #N/A and their translations. As a comment, one would hide its row. */
static bool is_spreadsheet_error(const char *at, const char *end) {
    const char *stop = at + 1;
    while (stop < end && (isupper((unsigned char)*stop) || table_is_one_of(*stop, "/0")))
        stop++;
    return (stop - at > 3 && stop < end && table_is_one_of(*stop, "!?")) ||
           table_starts_with(at, end, "#N/") ||
           (stop - at == 3 && table_starts_with(at, end, "#NV"));
}

static bool starts_comment(const char *at, const char *end) {
    return *at == '#' ? !is_spreadsheet_error(at, end) : *at == '!' || *at == '%';
}

/* A comment after values needs a blank before it, or 1.#INF would read as 1. A mark that ends a
 * cell, as in "run #,xB", starts none. */
static const char *before_comment(const char *at, const char *end) {
    bool quoted = false, after_blank = false;
    for (; at < end; at++) {
        if (after_blank && !quoted && *at != '%' && starts_comment(at, end) &&
            !(at + 1 < end && table_is_one_of(at[1], ",;")))
            break;
        quoted ^= *at == '"';
        after_blank = *at == ' ' || *at == '\t';
    }
    return at;
}

static bool holds_nothing(table_span text) {
    const char *at = table_skip_blanks(text.begin, text.end, '\0');
    /* 0x1A ends a file from DOS. */
    return table_skip_any(at, text.end, " \t,;\"\x1A") == text.end ||
           table_starts_with(at, text.end, "```") ||
           (*at == '|' && table_skip_any(at, text.end, "|-+: \t") == text.end) ||
           ((table_starts_with(at, text.end, "--") || table_starts_with(at, text.end, "==")) &&
            table_skip_any(at, text.end, "-=+ \t") == text.end);
}

#define LIST_PUNCTUATION "{}[],; \t"

static const char *line_end(const char *at, const char *end) {
    while (at < end && *at != '\n' && *at != '\r')
        at++;
    return at;
}

/* Moves on to `to`, and counts the lines that start on the way. */
static void advance(table_cursor *cursor, const char *to) {
    for (const char *at = cursor->rest.begin; at < to; at++)
        cursor->lines_read += *at == '\n' || (*at == '\r' && (at + 1 == to || at[1] != '\n'));
    cursor->rest.begin = to;
    cursor->inside = true;
}

/* Where a list opens on this line, perhaps after "name =", or NULL. Units such as [-] [GeV] and
 * titles such as "[1] Diehl" are none. */
static const char *find_list(const char *at, const char *end) {
    const char *name = at;
    while (name < end && (isalnum((unsigned char)*name) || *name == '_' || *name == ' '))
        name++;
    bool assigned = name > at && name < end && *name == '=';
    at = assigned ? table_skip_blanks(name + 1, end, '\0') : at;
    if (at == end || !table_is_one_of(*at, "{["))
        return NULL;
    const char *item = table_skip_any(at + 1, end, " \t");
    if (item == end || table_is_one_of(*item, "{["))
        return at;
    const char *close = item;
    while (close < end && !table_is_one_of(*close, "}]"))
        close++;
    bool several = memchr(item, ',', (size_t)(close - item)) ||
                   (memchr(item, ' ', (size_t)(close - item)) && !isalpha((unsigned char)*item));
    return !assigned && several && table_skip_any(close, end, LIST_PUNCTUATION) == end ? at : NULL;
}

static const char *bracket_after(const char *at, const char *end) {
    for (bool quoted = false; at < end && (quoted || !table_is_one_of(*at, "{}[]")); at++)
        quoted ^= *at == '"';
    return at;
}

/* Reads from `at`, a bracket, to the end of an innermost list, or just past the bracket. */
static bool take_list(table_cursor *cursor, const char *at, table_line *line) {
    const char *end = cursor->rest.end;
    if (table_is_one_of(*at, "}]")) {
        cursor->depth--;
        advance(cursor, table_skip_any(at + 1, end, ",; \t"));
        return false;
    }
    const char *close = bracket_after(at + 1, end);
    if (close == end || table_is_one_of(*close, "{[")) {
        cursor->depth++;
        advance(cursor, at + 1);
        return false;
    }
    *line = (table_line){.text = table_trim(at + 1, close), .number = cursor->lines_read};
    advance(cursor, table_skip_any(close + 1, end, ",; \t"));
    return true;
}

/* The quote that closes the one at `open`, or NULL. A doubled quote is text. */
static const char *closing_quote(const char *open, const char *end) {
    const char *at = memchr(open + 1, '"', (size_t)(end - open - 1));
    while (at && table_starts_with(at, end, "\"\""))
        at = memchr(at + 2, '"', (size_t)(end - at - 2));
    return at;
}

/* A row goes on past a line break within a quoted cell. */
static const char *row_end(const char *at, const char *end) {
    bool starts_cell = true;
    for (char last = 0; at < end && *at != '\n' && *at != '\r'; last = *at++) {
        if (table_is_one_of(last, " \t") && !starts_cell && starts_comment(at, end))
            break;
        const char *close = starts_cell && *at == '"' ? closing_quote(at, end) : NULL;
        const char *after = close ? table_skip_any(close + 1, end, " ") : NULL;
        if (after && (after == end || table_is_one_of(*after, ",;\t|\r\n")))
            at = close;
        starts_cell = table_is_one_of(*at, ",;\t|") || (starts_cell && *at == ' ');
    }
    return line_end(at, end);
}

static void take_line(table_cursor *cursor, table_line *line) {
    table_span *rest = &cursor->rest;
    const char *begin = rest->begin, *end = line_end(begin, rest->end);
    const char *first = table_skip_blanks(begin, end, '\0');
    line->number = cursor->lines_read;
    line->comment = first < end && starts_comment(first, end);
    if (!line->comment && memchr(begin, '"', (size_t)(end - begin)))
        advance(cursor, end = row_end(begin, rest->end));
    rest->begin = end + (end < rest->end) + table_starts_with(end, rest->end, "\r\n");
    cursor->inside = false;
    line->whole = (table_span){begin, end};
    if (line->comment)
        begin = table_skip_blanks(table_skip_any(first, end, "#!%"), end, '\0');
    line->text = (table_span){begin, before_comment(begin, end)};
}

/* Mathematica's (* comment *), which may run over lines. */
static bool take_bracketed_comment(table_cursor *cursor, const char *first, table_line *line) {
    const char *text = first + strlen("(*");
    const char *close = memmem(text, (size_t)(cursor->rest.end - text), "*)", strlen("*)"));
    *line = (table_line){.text = table_trim(text, close ? close : text),
                         .number = cursor->lines_read,
                         .comment = true};
    cursor->depth += !close;
    advance(cursor, close ? close + strlen("*)") : cursor->rest.end);
    return close;
}

/* The bracket that comes next, if it belongs to a list. */
static const char *next_bracket(const table_cursor *cursor, const char *first) {
    const char *end = cursor->rest.end;
    if (first < end && (cursor->depth > 0 ? table_is_one_of(*first, "{}[]")
                                          : cursor->inside && table_is_one_of(*first, "{[")))
        return first;
    return cursor->depth == 0 ? find_list(first, line_end(first, end)) : NULL;
}

bool table_next_line(table_cursor *cursor, table_line *line) {
    table_span *rest = &cursor->rest;
    while (rest->begin < rest->end) {
        cursor->lines_read += !cursor->inside;
        const char *first = table_skip_any(rest->begin, rest->end, " \t"), *list = NULL;
        bool taken = true;
        if (table_starts_with(first, rest->end, "(*"))
            taken = take_bracketed_comment(cursor, first, line);
        else if ((list = next_bracket(cursor, first)))
            taken = take_list(cursor, list, line);
        else
            take_line(cursor, line);
        if (taken && !holds_nothing(line->text))
            return true;
    }
    return false;
}
