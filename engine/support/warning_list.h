/* Reasons to distrust a result, each with the place that it concerns. */
#ifndef SK_WARNING_LIST_H
#define SK_WARNING_LIST_H

#include "engine/support/arena.h"
#include "engine/support/warning_codes.h"

#include <stdbool.h>
#include <stdint.h>

#define SK_NO_INDEX SIZE_MAX

/* What does not apply is NULL, SK_NO_INDEX, NaN or 0. */
typedef struct sk_warning {
    sk_warning_code code;
    const char *component; /* static */
    const char *detail;
    size_t member, point;
    double x, q2, size;
    const size_t *points; /* all that it concerns, where one warning stands for many */
    size_t point_count;
    long line; /* of a file that was read, from 1 */
    /* Set by the list. */
    size_t more; /* on the last of a code: how many smaller ones were left out */
    struct sk_warning *next;
} sk_warning;

/* With no place yet. */
sk_warning sk_warning_of(sk_warning_code code, const char *detail);
sk_warning sk_warning_of_bit(unsigned bit);

/* How many of one code a list keeps unless told otherwise, and how many in all to budget for. */
enum { SK_WARNINGS_PER_CODE = 10, SK_WARNINGS_USUAL = 64 };

/* Start from {0}. Those of one code follow each other. Past the most of a code, the largest stay
 * and the others are counted. */
typedef struct {
    size_t most_per_code; /* 0 for SK_WARNINGS_PER_CODE */
    sk_warning *first, *last;
    struct sk_warning_run {
        sk_warning *first, *last;
        size_t count;
    } * runs; /* by code; NULL while the list is empty */
    sk_arena arena;
    bool failed; /* memory ran out, so that some are missing */
} sk_warnings;

/* Copies the detail and the points. */
void sk_warn(sk_warnings *list, sk_warning warning);
/* Adds, with no place, each of the low level's warnings whose code the list lacks. */
void sk_warn_bits(sk_warnings *list, unsigned bits);

static inline bool sk_warnings_have(const sk_warnings *list, sk_warning_code code) {
    return list->runs && list->runs[code].count > 0;
}

/* Leaves it empty, and ready for use. */
void sk_warnings_free(sk_warnings *list);

#endif
