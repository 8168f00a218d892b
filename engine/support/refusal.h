/* Why a call was refused: the setting or input at fault, and the cure. */
#ifndef SK_REFUSAL_H
#define SK_REFUSAL_H

#include "engine/skew/status.h"

#include <stdbool.h>

enum { SK_FIELD_MAX = 160, SK_DETAIL_MAX = 480 };

typedef struct {
    skew_status status;
    const char *code;         /* static; the status's name, or a finer one */
    char field[SK_FIELD_MAX]; /* a path such as /points/t/3; empty for the call as a whole */
    char detail[SK_DETAIL_MAX];
    long line, column; /* in a file that was read, from 1; else 0 */
    bool passing;      /* the same call may succeed later */
} sk_refusal;

/* These fill the refusal and return its status. `code` may be NULL. */
__attribute__((format(printf, 5, 6))) skew_status sk_refuse(sk_refusal *refusal, skew_status status,
                                                            const char *code, const char *field,
                                                            const char *format, ...);
/* In the status's own words. SKEW_OK leaves the refusal alone. */
skew_status sk_refuse_status(sk_refusal *refusal, skew_status status, const char *field);
/* The same, after the number that came. */
skew_status sk_refuse_number(sk_refusal *refusal, skew_status status, const char *field,
                             double came);

static inline skew_status sk_refuse_memory(sk_refusal *refusal) {
    sk_refuse_status(refusal, SKEW_ERROR_MEMORY, "");
    return SKEW_ERROR_MEMORY;
}

/* A field's path, to be used at once: sk_field_at("/points/t/%zu", point).text. */
typedef struct {
    char text[SK_FIELD_MAX];
} sk_field_path;

__attribute__((format(printf, 1, 2))) sk_field_path sk_field_at(const char *format, ...);

#endif
