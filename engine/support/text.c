/* Converts by itself because iconv loads its UTF-16 module at run time, which a small container
 * lacks, and cannot say on which line the input broke. */
#include "engine/support/text.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG, UTF32 } encoding;

static const struct {
    const char *bytes;
    size_t size;
    encoding means;
} marks[] = {
    {"\xEF\xBB\xBF", 3, UTF8},  {"\xFF\xFE\0\0", 4, UTF32}, /* before the UTF-16 mark with which it
                                                               starts */
    {"\0\0\xFE\xFF", 4, UTF32}, {"\xFF\xFE", 2, UTF16_LITTLE}, {"\xFE\xFF", 2, UTF16_BIG},
};

/* Our texts are mostly ASCII, so as UTF-16 they show zeros in every other byte; UTF-8 has none. */
static encoding encoding_from_zeros(const char *bytes, size_t size) {
    enum { SAMPLE_BYTES = 128 };
    size_t units = (size < SAMPLE_BYTES ? size : SAMPLE_BYTES) / 2, little = 0, big = 0, both = 0;
    for (size_t i = 0; i < units; i++) {
        bool first = bytes[2 * i] == 0, second = bytes[2 * i + 1] == 0;
        little += second && !first;
        big += first && !second;
        both += first && second;
    }
    if (4 * (little > big ? little : big) <= units)
        return UTF8;
    return 4 * both > units ? UTF32 : little > big ? UTF16_LITTLE : UTF16_BIG;
}

static encoding detect(const char *bytes, size_t size, size_t *mark_size) {
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].bytes, marks[i].size) == 0) {
            *mark_size = marks[i].size;
            return marks[i].means;
        }
    *mark_size = 0;
    return encoding_from_zeros(bytes, size);
}

static uint32_t unit_at(const unsigned char *bytes, encoding order) {
    return order == UTF16_BIG ? (uint32_t)bytes[0] << 8 | bytes[1]
                              : (uint32_t)bytes[1] << 8 | bytes[0];
}

static char *put_utf8(char *out, uint32_t point) {
    static const unsigned char lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    *out++ = (char)(lead[following] | point >> (6 * following));
    while (following-- > 0)
        *out++ = (char)(0x80 | (point >> (6 * following) & 0x3F));
    return out;
}

static skew_status fail_at(sk_refusal *refusal, long line, long column, const char *cause) {
    sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_encoding", "", "%s. Save the text as UTF-8.",
              cause);
    refusal->line = line;
    refusal->column = column;
    return refusal->status;
}

static skew_status convert(const unsigned char *in, size_t size, encoding order, char *out,
                           size_t *written, sk_refusal *refusal) {
    char *start = out;
    long line = 1, column = 1;
    for (size_t i = 0; i < size; i += 2) {
        if (size - i < 2)
            return fail_at(refusal, line, column, "The UTF-16 text ends in half a character");
        uint32_t point = unit_at(in + i, order);
        if (point >= 0xD800 && point < 0xE000) {
            uint32_t low = size - i >= 4 ? unit_at(in + i + 2, order) : 0;
            if (point >= 0xDC00 || low < 0xDC00 || low >= 0xE000)
                return fail_at(refusal, line, column, "The UTF-16 text has half a surrogate pair");
            point = 0x10000 + ((point - 0xD800) << 10) + (low - 0xDC00);
            i += 2;
        }
        out = put_utf8(out, point);
        line += point == '\n';
        column = point == '\n' ? 1 : column + 1;
    }
    *written = (size_t)(out - start);
    return SKEW_OK;
}

skew_status sk_text_decode(const char *bytes, size_t size, sk_text *text, sk_refusal *refusal) {
    *text = (sk_text){.data = ""};
    if (size == 0)
        return SKEW_OK;
    size_t mark_size = 0;
    encoding found = detect(bytes, size, &mark_size);
    bytes += mark_size;
    size -= mark_size;
    if (found == UTF32)
        return fail_at(refusal, 1, 1, "This is UTF-32, or not text at all");
    if (found == UTF8) {
        *text = (sk_text){bytes, size, NULL};
        return SKEW_OK;
    }
    char *utf8 = malloc(size / 2 * 3 + 1);
    if (!utf8)
        return sk_refuse_memory(refusal);
    if (convert((const unsigned char *)bytes, size, found, utf8, &text->size, refusal) != SKEW_OK) {
        free(utf8);
        return refusal->status;
    }
    text->data = text->allocation = utf8;
    return SKEW_OK;
}
