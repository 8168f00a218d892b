/* Base64 with the standard alphabet (RFC 4648, section 4). */
#ifndef API_BASE64_H
#define API_BASE64_H

#include "api/formats/buffer.h"

#include <stdbool.h>
#include <stddef.h>

/* Appends padded text on one line, without quotes. */
void api_base64_encode(api_buffer *out, const void *bytes, size_t size);

/* Skips line breaks and blanks, and needs no padding. False for anything else that is not base64,
 * and for more than `capacity` bytes; `out` then holds nothing of use. */
bool api_base64_decode(const char *text, size_t length, void *out, size_t capacity, size_t *size);

#endif
