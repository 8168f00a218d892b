/* Reasons to distrust an answer, each with the place that it concerns. */
#ifndef API_WARNINGS_H
#define API_WARNINGS_H

#include "api/arena.h"
#include "api/formats/buffer.h"

#include <stdint.h>

#define API_NO_INDEX SIZE_MAX

/* What does not apply is NULL, API_NO_INDEX or NaN. */
typedef struct {
    const char *code, *component; /* static */
    const char *detail;
    size_t member, point;
    double x, q2, size;
} api_warning;

/* With no place yet. */
api_warning api_warning_of(const char *code, const char *detail);
api_warning api_warning_of_bit(unsigned bit);

/* How many of one code a list keeps unless told otherwise, and how many in all to budget for. */
enum { API_WARNINGS_PER_CODE = 10, API_WARNINGS_USUAL = 64 };

typedef struct api_warning_group api_warning_group;

/* Start from {0}. Past the most of a code, the largest stay and the others are counted. */
typedef struct {
    size_t most_per_code; /* 0 for API_WARNINGS_PER_CODE */
    api_warning_group *groups;
    api_arena arena;
    bool failed; /* memory ran out, which api_warnings_write passes on */
} api_warnings;

/* Copies the detail. */
void api_warn(api_warnings *list, api_warning warning);
/* Adds, with no place, each of the engine's warnings whose code the list lacks. */
void api_warn_bits(api_warnings *list, unsigned bits);
bool api_warnings_have(const api_warnings *list, const char *code);
/* Lets `change` rewrite the place of each. */
void api_warnings_relocate(api_warnings *list, void (*change)(api_warning *, const void *context),
                           const void *context);
/* A JSON array, grouped by code. */
void api_warnings_write(api_buffer *json, const api_warnings *list);
void api_warnings_free(api_warnings *list);

/* What so many take as text. They take no more in a list. */
double api_warnings_bytes(double count);

#endif
