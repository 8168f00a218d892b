/* A growing byte buffer that writes JSON. The first failure sticks and turns later calls into
 * no-ops, so a writer checks `failed` once, at the end. Start from {0}. */
#ifndef API_BUFFER_H
#define API_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    char *data; /* from malloc; not terminated */
    size_t size, capacity;
    bool failed;     /* memory ran out */
    bool not_finite; /* a NaN or an infinity was asked for, which JSON cannot hold */
} api_buffer;

/* Room for `extra` more bytes, or NULL. The caller adds what it wrote to `size`. */
char *api_buffer_reserve(api_buffer *buffer, size_t extra);

/* Inline, as an answer is made of some hundred short pieces whose lengths the compiler knows. */
static inline void api_buffer_append(api_buffer *buffer, const void *bytes, size_t size) {
    bool fits = !buffer->failed && size < buffer->capacity - buffer->size;
    char *end = fits ? buffer->data + buffer->size : api_buffer_reserve(buffer, size);
    if (end && size > 0) {
        memcpy(end, bytes, size);
        buffer->size += size;
    }
}

static inline void api_buffer_text(api_buffer *buffer, const char *text) {
    api_buffer_append(buffer, text, strlen(text));
}

/* As printf, for a line of up to 319 bytes. */
__attribute__((format(printf, 2, 3))) void api_buffer_format(api_buffer *buffer, const char *format,
                                                             ...);
void api_buffer_number(api_buffer *buffer, double value);
/* In plain digits: the shortest text for 100000 is 1e+05, which readers take for a float. */
void api_buffer_whole(api_buffer *buffer, size_t value);
/* A JSON array of `count` values that lie `stride` apart. */
void api_buffer_numbers(api_buffer *buffer, const double *values, size_t count, size_t stride);
/* A quoted JSON string. Bytes that are not UTF-8 become U+FFFD. */
void api_buffer_string(api_buffer *buffer, const char *text);
void api_buffer_free(api_buffer *buffer);

#endif
