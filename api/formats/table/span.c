#include "api/formats/table/span.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

bool table_is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c);
}

bool table_starts_with(const char *at, const char *end, const char *prefix) {
    size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && memcmp(at, prefix, length) == 0;
}

const char *table_skip_any(const char *at, const char *end, const char *set) {
    while (at < end && table_is_one_of(*at, set))
        at++;
    return at;
}

/* Tables copied from a page have no-break spaces, and a row in braces may run over lines. */
size_t table_blank_size(const char *at, const char *end) {
    if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\n' || *at == '\r')
        return 1;
    return *at == '\xC2' && end - at >= 2 && at[1] == '\xA0' ? 2 : 0;
}

const char *table_skip_blanks(const char *at, const char *end, char except) {
    while (at < end && *at != except && table_blank_size(at, end) > 0)
        at += table_blank_size(at, end);
    return at;
}

table_span table_trim(const char *begin, const char *end) {
    begin = table_skip_blanks(begin, end, '\0');
    while (begin < end) {
        if (table_blank_size(end - 1, end) == 1)
            end -= 1;
        else if (end - begin >= 2 && table_blank_size(end - 2, end) == 2)
            end -= 2;
        else
            break;
    }
    return (table_span){begin, end};
}

table_span table_span_of(const char *text) {
    return (table_span){text, text + strlen(text)};
}

size_t table_span_size(table_span span) {
    return (size_t)(span.end - span.begin);
}

bool table_span_is(table_span span, const char *word) {
    size_t length = strlen(word);
    return table_span_size(span) == length && strncasecmp(span.begin, word, length) == 0;
}

const char *table_find(table_span span, const char *word) {
    size_t length = strlen(word);
    for (const char *at = span.begin; (size_t)(span.end - at) >= length; at++)
        if (tolower((unsigned char)*at) == (unsigned char)*word && !strncasecmp(at, word, length))
            return at;
    return NULL;
}

int table_place_among(table_span span, const char *words) {
    for (int place = 0; *words; place++) {
        size_t length = strcspn(words, " ");
        if (length == table_span_size(span) && strncasecmp(span.begin, words, length) == 0)
            return place;
        words += length + (words[length] == ' ');
    }
    return -1;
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
