#include "api/formats/buffer.h"

#include "api/formats/number.h"

#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *api_buffer_reserve(api_buffer *buffer, size_t extra) {
    if (buffer->failed || extra > SIZE_MAX / 4 - buffer->size) {
        buffer->failed = true;
        return NULL;
    }
    if (!buffer->data || extra > buffer->capacity - buffer->size) {
        size_t capacity = buffer->capacity + buffer->capacity / 2 + 256;
        if (capacity < buffer->size + extra)
            capacity = buffer->size + extra;
        char *data = realloc(buffer->data, capacity);
        if (!data) {
            buffer->failed = true;
            return NULL;
        }
        buffer->data = data;
        buffer->capacity = capacity;
    }
    return buffer->data + buffer->size;
}

void api_buffer_format(api_buffer *buffer, const char *format, ...) {
    char text[320];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    api_buffer_text(buffer, text);
}

void api_buffer_number(api_buffer *buffer, double value) {
    char *end = api_buffer_reserve(buffer, API_NUMBER_MAX);
    buffer->not_finite |= !isfinite(value);
    if (end) /* adding zero turns -0 into 0 */
        buffer->size += (size_t)(api_number_print(end, value + 0.0) - end);
}

void api_buffer_whole(api_buffer *buffer, size_t value) {
    char digits[20], *first = digits + sizeof digits;
    do
        *--first = (char)('0' + value % 10);
    while ((value /= 10) > 0);
    api_buffer_append(buffer, first, (size_t)(digits + sizeof digits - first));
}

void api_buffer_numbers(api_buffer *buffer, const double *values, size_t count, size_t stride) {
    char *start = api_buffer_reserve(buffer, count * (API_NUMBER_MAX + 1) + 2);
    if (!start)
        return;
    char *end = start;
    *end++ = '[';
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            *end++ = ',';
        buffer->not_finite |= !isfinite(values[i * stride]);
        end = api_number_print(end, values[i * stride] + 0.0);
    }
    *end++ = ']';
    buffer->size += (size_t)(end - start);
}

/* The length of the well-formed multi-byte sequence at `s` (RFC 3629, section 4), or 0. */
static size_t sequence_length(const unsigned char *s) {
    size_t length = s[0] < 0xC2 ? 0 : s[0] < 0xE0 ? 2 : s[0] < 0xF0 ? 3 : s[0] < 0xF5 ? 4 : 0;
    unsigned low = s[0] == 0xE0 ? 0xA0 : s[0] == 0xF0 ? 0x90 : 0x80;
    unsigned high = s[0] == 0xED ? 0x9F : s[0] == 0xF4 ? 0x8F : 0xBF;
    for (size_t i = 1; i < length; i++, low = 0x80, high = 0xBF)
        if (s[i] < low || s[i] > high)
            return 0;
    return length;
}

void api_buffer_string(api_buffer *buffer, const char *text) {
    api_buffer_text(buffer, "\"");
    for (const unsigned char *s = (const unsigned char *)text; *s;) {
        size_t length = *s < 0x80 ? 1 : sequence_length(s);
        if (length == 0) {
            api_buffer_text(buffer, "\\ufffd");
            length = 1;
        } else if (*s < 0x20 || *s == 0x7F) {
            api_buffer_format(buffer, "\\u%04x", *s);
        } else {
            if (*s == '"' || *s == '\\')
                api_buffer_text(buffer, "\\");
            api_buffer_append(buffer, s, length);
        }
        s += length;
    }
    api_buffer_text(buffer, "\"");
}

void api_buffer_free(api_buffer *buffer) {
    free(buffer->data);
    *buffer = (api_buffer){0};
}
