#include "api/formats/base64.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

/* Into a buffer of exactly `capacity`, so that the sanitizer sees a byte too many. */
static bool decodes_to(const api_buffer *text, size_t capacity, const uint8_t *expected) {
    size_t size = 0;
    char *out = malloc(capacity ? capacity : 1);
    bool same = out && api_base64_decode(text->data, text->size, out, capacity, &size) &&
                size == capacity && memcmp(out, expected, size) == 0;
    free(out);
    return same;
}

/* Whatever is accepted has the letters that the encoder writes for the same bytes. */
static void check_as_text(const uint8_t *data, size_t length) {
    size_t size = 0, capacity = length * 3 / 4;
    char *out = malloc(capacity ? capacity : 1);
    if (out && api_base64_decode((const char *)data, length, out, capacity, &size)) {
        api_buffer text = {0};
        size_t letters = 0;
        api_base64_encode(&text, out, size);
        for (size_t i = 0; i < length; i++)
            if (data[i] == 0 || !strchr("= \t\r\n", data[i]))
                REQUIRE(letters < text.size && data[i] == (uint8_t)text.data[letters++]);
        REQUIRE(letters == text.size || text.data[letters] == '=');
        api_buffer_free(&text);
    }
    free(out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    check_as_text(data, size);
    api_buffer text = {0};
    api_base64_encode(&text, data, size);
    REQUIRE(decodes_to(&text, size, data));
    REQUIRE(size == 0 || !decodes_to(&text, size - 1, data));
    api_buffer_free(&text);
    return 0;
}
