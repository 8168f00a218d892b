#include "api/read/field.h"

#include "api/formats/number.h"
#include "engine/support/spelling.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { DEEPEST = 8, QUOTED = 40, LIST_TEXT = 340 };

/* RFC 6901. */
static void write_pointer(const api_field *field, char pointer[API_POINTER_MAX]) {
    const api_field *chain[DEEPEST];
    size_t depth = 0, length = 0;
    for (; field->parent && depth < DEEPEST; field = field->parent)
        chain[depth++] = field;
    while (depth-- > 0 && length + 24 < API_POINTER_MAX) {
        pointer[length++] = '/';
        if (!chain[depth]->key)
            length += (size_t)sprintf(pointer + length, "%zu", chain[depth]->index);
        for (const char *c = chain[depth]->key; c && *c && length + 3 < API_POINTER_MAX; c++) {
            if (*c == '~' || *c == '/')
                pointer[length++] = '~';
            pointer[length++] = (char)(*c == '~' ? '0' : *c == '/' ? '1' : *c);
        }
    }
    pointer[length] = '\0';
}

bool api_refuse(const api_field *field, const char *code, const char *format, ...) {
    api_problem *problem = field->problem;
    *problem = (api_problem){.status = 422, .code = code};
    write_pointer(field, problem->pointer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
    return false;
}

static void describe(const json_t *value, char *text, size_t size) {
    if (json_is_number(value))
        *api_number_print(text, json_number_value(value)) = '\0';
    else if (json_is_string(value))
        snprintf(text, size, "the text \"%.*s\"", QUOTED, json_string_value(value));
    else if (json_is_array(value))
        snprintf(text, size, "a list of %zu", json_array_size(value));
    else
        snprintf(text, size, "%s",
                 json_is_object(value) ? "an object"
                 : json_is_null(value) ? "null"
                 : json_is_true(value) ? "true"
                                       : "false");
}

bool api_expected(const api_field *field, const char *format, ...) {
    char expected[API_DETAIL_MAX - 120], came[QUOTED + 24];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(expected, sizeof expected, format, arguments);
    va_end(arguments);
    if (!field->value)
        return api_refuse(field, "missing_field", "\"%s\" is missing: give %s.",
                          field->key ? field->key : "", expected);
    describe(field->value, came, sizeof came);
    return api_refuse(field, "bad_value", "Expected %s, but got %s.", expected, came);
}

bool api_within_limit(const api_field *field, size_t count, const char *things, size_t limit,
                      const char *flag) {
    return count <= limit ||
           api_refuse(
               field, "limit_exceeded",
               "Expected at most %zu %s, but got %zu. Ask for fewer, or raise the server's %s.",
               limit, things, count, flag);
}

static void join(const char *const *names, char text[LIST_TEXT]) {
    size_t length = 0;
    for (text[0] = '\0'; *names && length < LIST_TEXT; names++)
        length += (size_t)snprintf(text + length, LIST_TEXT - length, "%s\"%s\"",
                                   length > 0 ? ", " : "", *names);
}

static bool refuse_key(const api_field *object, const char *key, const char *const *keys) {
    const char *nearest = sk_nearest_spelling(key, keys);
    char known[LIST_TEXT], guess[QUOTED + 24] = "";
    join(keys, known);
    if (nearest)
        snprintf(guess, sizeof guess, " Did you mean \"%s\"?", nearest);
    api_field field = api_member(object, key);
    return api_refuse(&field, "unknown_field", "Unknown key \"%.*s\".%s The keys here are %s.",
                      QUOTED, key, guess, known);
}

bool api_read_object(const api_field *field, const char *const *keys) {
    if (!json_is_object(field->value)) {
        char known[LIST_TEXT];
        join(keys, known);
        return api_expected(field, "an object with keys among %s", known);
    }
    for (void *at = json_object_iter(field->value); at;
         at = json_object_iter_next(field->value, at)) {
        const char *key = json_object_iter_key(at), *const *name = keys;
        while (*name && strcmp(*name, key) != 0)
            name++;
        if (!*name)
            return refuse_key(field, key, keys);
    }
    return true;
}

bool api_read_number(const api_field *field, double *out) {
    if (json_is_number(field->value))
        *out = json_number_value(field->value);
    return !field->value || json_is_number(field->value) || api_expected(field, "a number");
}

bool api_read_whole(const api_field *field, long low, long high, long *out) {
    if (!field->value)
        return true;
    double value = json_number_value(field->value);
    if (!json_is_number(field->value) || value != floor(value) || value < (double)low ||
        value > (double)high)
        return api_expected(field, "a whole number from %ld to %ld", low, high);
    *out = (long)value;
    return true;
}

bool api_read_boolean(const api_field *field, bool *out) {
    if (json_is_boolean(field->value))
        *out = json_is_true(field->value);
    return !field->value || json_is_boolean(field->value) || api_expected(field, "true or false");
}

static bool is_spelling_of(const char *typed, const char *name) {
    for (; *typed && *name; typed++, name++) {
        int c = tolower((unsigned char)*typed);
        if (c != tolower((unsigned char)*name) && !(c == 's' && *name == 'z') &&
            !(c == '-' && *name == '_'))
            return false;
    }
    return *typed == *name;
}

bool api_read_choice(const api_field *field, const char *const *names, int *out) {
    if (!field->value)
        return true;
    for (int i = 0; names[i] && json_is_string(field->value); i++) {
        if (is_spelling_of(json_string_value(field->value), names[i])) {
            *out = i;
            return true;
        }
    }
    char known[LIST_TEXT];
    join(names, known);
    return api_expected(field, "one of %s", known);
}

bool api_read_numbers(const api_field *list, double *out) {
    for (size_t i = 0, count = json_array_size(list->value); i < count; i++) {
        api_field item = api_item(list, i);
        if (!api_read_number(&item, &out[i]))
            return false;
    }
    return true;
}
