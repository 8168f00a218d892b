/* The UTF-16 decoder against the C library's. */
#include "api/formats/text.h"
#include "tests/fuzz/fuzz.h"

#include <iconv.h>
#include <string.h>

/* Whether iconv takes the input, and, if `text` is given, makes that of it. */
static bool iconv_gives(iconv_t converter, const uint8_t *data, size_t size, const api_text *text) {
    size_t capacity = 2 * size + 1, room = capacity;
    char *start = malloc(capacity), *out = start, *in = (char *)data;
    REQUIRE(start);
    bool same = iconv(converter, &in, &size, &out, &room) != (size_t)-1;
    if (same && text)
        same = text->size == capacity - room && memcmp(text->data, start, text->size) == 0;
    free(start);
    return same;
}

static bool reference_gives(const uint8_t *data, size_t size, const api_text *text) {
    static iconv_t little, big;
    if (!little) {
        little = iconv_open("UTF-8", "UTF-16LE");
        big = iconv_open("UTF-8", "UTF-16BE");
        REQUIRE((intptr_t)little != -1 && (intptr_t)big != -1);
    }
    if (size >= 2 && memcmp(data, "\xFF\xFE", 2) == 0)
        return iconv_gives(little, data + 2, size - 2, text);
    if (size >= 2 && memcmp(data, "\xFE\xFF", 2) == 0)
        return iconv_gives(big, data + 2, size - 2, text);
    /* Without a mark, a refusal is right if either byte order is broken. */
    bool as_little = iconv_gives(little, data, size, text);
    bool as_big = iconv_gives(big, data, size, text);
    return text ? as_little || as_big : as_little && as_big;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    api_text text;
    api_problem problem;
    if (!api_text_decode((const char *)data, size, &text, &problem)) {
        REQUIRE(problem.status == 400 && problem.line >= 1 && problem.column >= 1);
        REQUIRE(strstr(problem.detail, "UTF-32") || !reference_gives(data, size, NULL));
    } else if (text.allocation) {
        REQUIRE(reference_gives(data, size, &text));
    } else {
        REQUIRE(size == 0 || text.data + text.size == (const char *)data + size);
        REQUIRE(text.size == size || text.size == size - 3);
    }
    free(text.allocation);
    return 0;
}
