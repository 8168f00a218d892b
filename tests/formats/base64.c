#include "api/formats/base64.h"
#include "tests/formats/all.h"

#include <string.h>

/* RFC 4648, section 10, and the two letters that those leave out. */
static const char *const vectors[][2] = {
    {"", ""},
    {"f", "Zg=="},
    {"fo", "Zm8="},
    {"foo", "Zm9v"},
    {"foob", "Zm9vYg=="},
    {"fooba", "Zm9vYmE="},
    {"foobar", "Zm9vYmFy"},
    {"\xFB\xEF\xFF", "++//"},
};

static void assert_decodes(const char *text, const char *expected) {
    char out[16];
    size_t size = 99;
    ck_assert(api_base64_decode(text, strlen(text), out, strlen(expected), &size));
    ck_assert_uint_eq(size, strlen(expected));
    ck_assert_mem_eq(out, expected, size);
}

START_TEST(matches_the_standard) {
    api_buffer text = {0};
    api_base64_encode(&text, vectors[_i][0], strlen(vectors[_i][0]));
    api_buffer_append(&text, "", 1);
    ck_assert_str_eq(text.data, vectors[_i][1]);
    assert_decodes(vectors[_i][1], vectors[_i][0]);
    api_buffer_free(&text);
}
END_TEST

static const char *const loose[] = {"Zm9vYmFyZg", "Zm9v\r\nYmFy\r\nZg==\r\n", "Z\nm9vYm FyZg=\n="};

START_TEST(takes_line_breaks_and_missing_padding) {
    assert_decodes(loose[_i], "foobarf");
}
END_TEST

static const char *const broken[] = {
    "Z",      "Zm9vA", "Zm9v=", "=",   "Zg===", "Zm8==", "Zg=v",      "Zg==Zm9v",
    "Zg==AA", "Zm-_",  "Zh==",  "Zm9", "Zm9v!", "A===",  "Zm\xC3\xA9"};

START_TEST(refuses_what_is_not_base64) {
    char out[16];
    size_t size = 0;
    ck_assert(!api_base64_decode(broken[_i], strlen(broken[_i]), out, sizeof out, &size));
}
END_TEST

START_TEST(round_trips_and_stays_within_capacity) {
    unsigned char bytes[256], out[257];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (unsigned char)(i * 167 + 13);
    for (size_t count = 1; count <= sizeof bytes; count++) {
        api_buffer text = {0};
        size_t size = 0;
        api_base64_encode(&text, bytes, count);
        memset(out, 0xAA, sizeof out);
        ck_assert(!api_base64_decode(text.data, text.size, out, count - 1, &size));
        ck_assert_uint_eq(out[count - 1], 0xAA);
        ck_assert(api_base64_decode(text.data, text.size, out, count, &size));
        ck_assert_uint_eq(size, count);
        ck_assert_mem_eq(out, bytes, count);
        api_buffer_free(&text);
    }
}
END_TEST

TCase *base64_tests(void) {
    TCase *tests = tcase_create("base64");
    tcase_add_loop_test(tests, matches_the_standard, 0, COUNT(vectors));
    tcase_add_loop_test(tests, takes_line_breaks_and_missing_padding, 0, COUNT(loose));
    tcase_add_loop_test(tests, refuses_what_is_not_base64, 0, COUNT(broken));
    tcase_add_test(tests, round_trips_and_stays_within_capacity);
    return tests;
}
