/* Reads typed values out of a request. Every reader returns false after filling the problem, which
 * then points at the field and says what was expected and what came. */
#ifndef API_FIELD_H
#define API_FIELD_H

#include "api/formats/problem.h"

#include <jansson.h>

typedef struct api_field {
    json_t *value;                  /* NULL if absent */
    const struct api_field *parent; /* outlives this field */
    const char *key;                /* NULL for an item of a list */
    size_t index;
    api_problem *problem;
} api_field;

/* Absent if `key` is NULL. */
static inline api_field api_member(const api_field *object, const char *key) {
    return (api_field){json_object_get(object->value, key), object, key, 0, object->problem};
}

static inline api_field api_item(const api_field *list, size_t index) {
    return (api_field){json_array_get(list->value, index), list, NULL, index, list->problem};
}

/* A 422 that points at the field. */
__attribute__((format(printf, 3, 4))) bool api_refuse(const api_field *field, const char *code,
                                                      const char *format, ...);
/* "Expected ..., but got ...", or "... is missing". */
__attribute__((format(printf, 2, 3))) bool api_expected(const api_field *field, const char *format,
                                                        ...);
/* Refuses `count` of `things` if that is over the limit that `flag` sets. */
bool api_within_limit(const api_field *field, size_t count, const char *things, size_t limit,
                      const char *flag);

/* An object with none but these keys, which end with NULL. */
bool api_read_object(const api_field *field, const char *const *keys);

/* These leave `*out` as it is when the field is absent. */
bool api_read_number(const api_field *field, double *out);
bool api_read_whole(const api_field *field, long low, long high, long *out);
bool api_read_boolean(const api_field *field, bool *out);
/* The index among `names`, which end with NULL. Case and British spelling do not matter. */
bool api_read_choice(const api_field *field, const char *const *names, int *out);

/* Every item of a list, which the caller has found to be one. */
bool api_read_numbers(const api_field *list, double *out);

#endif
