/* The parameters after the question mark of a URL, decoded. */
#ifndef API_QUERY_H
#define API_QUERY_H

#include <stddef.h>

typedef struct {
    const char *name, *value; /* the value is NULL if there was no "=" */
} api_parameter;

typedef struct {
    const api_parameter *items;
    size_t count;
} api_query;

#endif
