#include "api/read/bulk.h"

#include "api/formats/number.h"

#include <string.h>

enum { DEEPEST = 16 };

typedef struct {
    const char *at, *end;
} cursor;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static void skip_blanks(cursor *text) {
    while (text->at < text->end &&
           (*text->at == ' ' || *text->at == '\n' || *text->at == '\r' || *text->at == '\t'))
        text->at++;
}

static void skip_string(cursor *text) {
    const char *start = text->at, *quote;
    while ((quote = memchr(text->at, '"', (size_t)(text->end - text->at)))) {
        const char *escapes = quote;
        while (escapes > start && escapes[-1] == '\\')
            escapes--;
        text->at = quote + 1;
        if ((quote - escapes) % 2 == 0)
            return;
    }
    text->at = text->end;
}

/* Moves to the first item of the next list. */
static bool enter_list(cursor *text) {
    while (text->at < text->end) {
        char c = *text->at++;
        if (c == '"') {
            skip_string(text);
        } else if (c == '[') {
            skip_blanks(text);
            return text->at < text->end;
        }
    }
    return false;
}

static bool at_number(const cursor *text) {
    return *text->at == '-' || is_digit(*text->at);
}

size_t api_bulk_strip(const char *text, size_t size, char *out) {
    cursor rest = {text, text + size};
    const char *copied = text;
    size_t length = 0;
    while (enter_list(&rest)) {
        if (!at_number(&rest))
            continue;
        const char *close = memchr(rest.at, ']', (size_t)(rest.end - rest.at));
        if (!close)
            break;
        memcpy(out + length, copied, (size_t)(rest.at - copied));
        length += (size_t)(rest.at - copied);
        copied = rest.at = close;
    }
    if (copied > text)
        memcpy(out + length, copied, (size_t)(rest.end - copied));
    return length + (size_t)(rest.end - copied);
}

static bool read_list(json_t *list, cursor *text) {
    for (;;) {
        double value;
        if (!(text->at = api_number_read(text->at, text->end, &value)) ||
            json_array_append_new(list, json_real(value)) != 0)
            return false;
        skip_blanks(text);
        if (text->at == text->end || *text->at != ',')
            return text->at < text->end && *text->at == ']';
        text->at++;
        skip_blanks(text);
    }
}

/* An object keeps its keys in the order of the text, so the lists come in that order too. */
static bool fill(json_t *value, cursor *text, int depth) { // NOLINT(misc-no-recursion): to DEEPEST
    if (depth > DEEPEST)
        return false;
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        if (!fill(json_object_iter_value(at), text, depth + 1))
            return false;
    if (!json_is_array(value))
        return true;
    if (!enter_list(text))
        return false;
    if (at_number(text))
        return read_list(value, text);
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!fill(json_array_get(value, i), text, depth + 1))
            return false;
    return true;
}

bool api_bulk_fill(json_t *root, const char *text, size_t size) {
    return fill(root, &(cursor){text, text + size}, 0);
}
