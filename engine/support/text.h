/* Bytes as an editor or a shell saved them, turned into UTF-8. */
#ifndef SK_TEXT_H
#define SK_TEXT_H

#include "engine/support/refusal.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *data; /* not terminated */
    size_t size;
    char *allocation; /* what to pass to free(); NULL where `data` points into the input */
} sk_text;

/* UTF-8 loses its byte-order mark and is neither copied nor checked. UTF-16 of either byte order,
 * with or without a mark, is converted into at most 3/2 of `size`. Broken UTF-16 and UTF-32 are
 * refused with line and column. After a failure `text` is empty. */
skew_status sk_text_decode(const char *bytes, size_t size, sk_text *text, sk_refusal *refusal);

#endif
