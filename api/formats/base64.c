#include "api/formats/base64.h"

#include <stdint.h>
#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/* The inverse of the alphabet, worked out by the compiler. Any other byte is negative. */
enum { OTHER = -1, BLANK = -2, PADDING = -3 };
#define VALUE(c)                                                                                   \
    ((c) >= 'A' && (c) <= 'Z'                                  ? (c) - 'A'                         \
     : (c) >= 'a' && (c) <= 'z'                                ? (c) - 'a' + 26                    \
     : (c) >= '0' && (c) <= '9'                                ? (c) - '0' + 52                    \
     : (c) == '+'                                              ? 62                                \
     : (c) == '/'                                              ? 63                                \
     : (c) == '='                                              ? PADDING                           \
     : (c) == '\n' || (c) == '\r' || (c) == ' ' || (c) == '\t' ? BLANK                             \
                                                               : OTHER)
#define VALUES_4(c) VALUE(c), VALUE((c) + 1), VALUE((c) + 2), VALUE((c) + 3)
#define VALUES_16(c) VALUES_4(c), VALUES_4((c) + 4), VALUES_4((c) + 8), VALUES_4((c) + 12)
#define VALUES_64(c) VALUES_16(c), VALUES_16((c) + 16), VALUES_16((c) + 32), VALUES_16((c) + 48)
static const int32_t values[256] = {VALUES_64(0), VALUES_64(64), VALUES_64(128), VALUES_64(192)};

static void encode_group(const unsigned char *in, char *out) {
    uint32_t bits = (uint32_t)in[0] << 16 | (uint32_t)in[1] << 8 | in[2];
    out[0] = alphabet[bits >> 18];
    out[1] = alphabet[bits >> 12 & 63];
    out[2] = alphabet[bits >> 6 & 63];
    out[3] = alphabet[bits & 63];
}

void api_base64_encode(api_buffer *out, const void *bytes, size_t size) {
    size_t groups = size / 3, rest = size % 3, length = 4 * (groups + (rest > 0));
    char *text = api_buffer_reserve(out, length);
    if (!text)
        return;
    const unsigned char *in = bytes;
    for (size_t i = 0; i < groups; i++)
        encode_group(in + 3 * i, text + 4 * i);
    if (rest > 0) {
        unsigned char last[3] = {0};
        memcpy(last, in + 3 * groups, rest);
        encode_group(last, text + 4 * groups);
        memset(text + length - (3 - rest), '=', 3 - rest);
    }
    out->size += length;
}

/* The fast path: up to `groups` groups of four letters, until one holds anything else. */
static size_t decode_groups(const unsigned char *in, unsigned char *out, size_t groups) {
    for (size_t i = 0; i < groups; i++, in += 4, out += 3) {
        uint32_t bits = (uint32_t)values[in[0]] << 18 | (uint32_t)values[in[1]] << 12 |
                        (uint32_t)values[in[2]] << 6 | (uint32_t)values[in[3]];
        if (bits >> 24)
            return i;
        out[0] = (unsigned char)(bits >> 16);
        out[1] = (unsigned char)(bits >> 8);
        out[2] = (unsigned char)bits;
    }
    return groups;
}

bool api_base64_decode(const char *text, size_t length, void *out, size_t capacity, size_t *size) {
    const unsigned char *in = (const unsigned char *)text;
    unsigned char *bytes = out;
    size_t written = 0;
    uint32_t pending = 0;
    int pending_bits = 0, padding = 0;
    for (size_t i = 0; i < length; i++) {
        if (pending_bits == 0 && capacity - written >= 3) {
            size_t offered = (length - i) / 4, room = (capacity - written) / 3;
            size_t groups = decode_groups(in + i, bytes + written, offered < room ? offered : room);
            written += 3 * groups;
            i += 4 * groups;
            if (i == length)
                break;
        }
        int32_t value = values[in[i]];
        if (value == BLANK || (value == PADDING && 2 * ++padding <= pending_bits))
            continue;
        if (value < 0 || padding > 0)
            return false;
        pending = pending << 6 | (uint32_t)value;
        pending_bits += 6;
        if (pending_bits >= 8) {
            if (written == capacity)
                return false;
            pending_bits -= 8;
            bytes[written++] = (unsigned char)(pending >> pending_bits);
            pending &= (1U << pending_bits) - 1;
        }
    }
    *size = written;
    /* An encoder leaves neither a lone letter nor spare bits set: such a text was cut short. */
    return pending_bits < 6 && pending == 0;
}
