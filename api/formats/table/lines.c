#include "api/formats/table/lines.h"

#include <ctype.h>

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
    const char *at = table_skip_blanks(text.begin, text.end, '\0');
    /* 0x1A ends a file from DOS. */
    return table_skip_any(at, text.end, " \t,;\"\x1A") == text.end ||
           table_starts_with(at, text.end, "```") ||
           ((table_starts_with(at, text.end, "--") || table_starts_with(at, text.end, "==")) &&
            table_skip_any(at, text.end, "-=+ \t") == text.end);
}

bool table_next_line(table_cursor *cursor, table_line *line) {
    table_span *rest = &cursor->rest;
    while (rest->begin < rest->end) {
        const char *begin = rest->begin, *end = begin;
        while (end < rest->end && *end != '\n' && *end != '\r')
            end++;
        rest->begin = end + (end < rest->end) + table_starts_with(end, rest->end, "\r\n");
        line->number = ++cursor->lines_read;

        const char *first = table_skip_blanks(begin, end, '\0');
        line->comment = first < end && starts_comment(first, end);
        if (line->comment)
            begin = table_skip_blanks(table_skip_any(first, end, "#!%"), end, '\0');
        line->text = (table_span){begin, before_comment(begin, end)};
        if (!holds_nothing(line->text))
            return true;
    }
    return false;
}
