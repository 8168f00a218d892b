#include "engine/observables/columns.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* So many of the latest names are searched for one that comes again. An older one is listed twice,
 * which does no harm. */
enum { RECENT_NAMES = 16 };

#define NAME(id, name, ...) name,
const char *const sk_column_names[SK_COLUMNS + 1] = {SK_COLUMN_TABLE(NAME) NULL};

bool sk_column_holds_names(sk_column_id id) {
#define HOLDS_NAMES(id, name, names) names,
    static const bool NAMES[SK_COLUMNS] = {SK_COLUMN_TABLE(HOLDS_NAMES)};
    return NAMES[id];
}

bool sk_column_add_name(sk_column *column, const char **names, const char *name, sk_arena *arena,
                        double *index) {
    *index = NAN;
    if (!name)
        return true;
    for (size_t back = 1; back <= column->name_count && back <= RECENT_NAMES; back++) {
        *index = (double)(column->name_count - back);
        if (strcmp(names[column->name_count - back], name) == 0)
            return true;
    }
    size_t size = strlen(name) + 1;
    char *copy = sk_arena_take(arena, size);
    *index = (double)column->name_count;
    if (copy)
        names[column->name_count++] = memcpy(copy, name, size);
    return copy != NULL;
}

skew_status sk_columns_count(sk_columns *columns, sk_refusal *refusal) {
    int longest = 0;
    for (int id = 1; id < SK_COLUMNS; id++)
        longest = columns->of[id].count > columns->of[longest].count ? id : longest;
    columns->count = columns->of[longest].count ? columns->of[longest].count : 1;
    for (int id = 0; id < SK_COLUMNS; id++) {
        const sk_column *column = &columns->of[id];
        if (column->is_list && column->count != columns->count)
            return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "wrong_length",
                             sk_field_at("/points/%s", sk_column_names[id]).text,
                             "Expected %zu items, as \"%s\" has, but got %zu. One value for all "
                             "points goes without brackets.",
                             columns->count, sk_column_names[longest], column->count);
    }
    return SKEW_OK;
}

sk_field_path sk_column_path(const sk_columns *columns, sk_column_id id, size_t point) {
    return columns->of[id].is_list ? sk_field_at("/points/%s/%zu", sk_column_names[id], point)
                                   : sk_field_at("/points/%s", sk_column_names[id]);
}

skew_status sk_refuse_point(sk_refusal *refusal, const sk_columns *columns, sk_column_id id,
                            size_t point, const char *format, ...) {
    char words[SK_DETAIL_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_point",
                     sk_column_path(columns, id, point).text, "Point %zu %s", point, words);
}

skew_status sk_column_name_at(const sk_columns *columns, sk_column_id id, size_t point,
                              size_t *index, sk_refusal *refusal) {
    const sk_column *column = &columns->of[id];
    double value = sk_column_at(column, point);
    bool valid = value >= 0 && value < (double)column->name_count && value == (double)(long)value;
    *index = valid ? (size_t)value : column->name_count;
    if (valid || isnan(value))
        return SKEW_OK;
    return sk_refuse_point(refusal, columns, id, point,
                           "has the index %g among %zu names. Expected a whole number that counts "
                           "them from 0, or NaN for none.",
                           value, column->name_count);
}
