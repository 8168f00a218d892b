#include "api/formats/text.h"
#include "tests/formats/all.h"

#include <stdlib.h>
#include <string.h>

/* The compiler's own u"" literals are the reference. One character of each UTF-8 length. */
#define SAMPLE "\u03BE = 0.1 \u2212 \U0001D6CF\r\n{\"x\": 1}"
static const unsigned short sample_units[] = u"\uFEFF" SAMPLE;

START_TEST(converts_utf16) {
    bool big_endian = _i & 1, marked = _i & 2;
    char bytes[sizeof sample_units];
    size_t size = 0;
    for (int i = marked ? 0 : 1; sample_units[i]; i++, size += 2) {
        bytes[size + big_endian] = (char)(sample_units[i] & 0xFF);
        bytes[size + !big_endian] = (char)(sample_units[i] >> 8);
    }
    api_text text;
    api_problem problem;
    ck_assert(api_text_decode(bytes, size, &text, &problem));
    ck_assert_uint_eq(text.size, strlen(SAMPLE));
    ck_assert_mem_eq(text.data, SAMPLE, text.size);
    free(text.allocation);
}
END_TEST

START_TEST(leaves_utf8_in_place) {
    static const char marked[] = "\xEF\xBB\xBF" SAMPLE;
    const char *start = _i == 0 ? marked : marked + 3;
    api_text text;
    api_problem problem;
    ck_assert(api_text_decode(start, strlen(start), &text, &problem));
    ck_assert_ptr_eq(text.data, marked + 3);
    ck_assert_uint_eq(text.size, strlen(SAMPLE));
    ck_assert_ptr_null(text.allocation);
}
END_TEST

static const struct {
    const char *bytes;
    size_t size;
    long line, column;
    const char *cause;
} broken[] = {
    {BYTES("\xFF\xFEx\0\n\0y\0z"), 2, 2, "half a character"},
    {BYTES("\xFF\xFEx\0\x35\xD8y\0"), 1, 2, "surrogate"},
    {BYTES("\xFF\xFEx\0\x35\xD8"), 1, 2, "surrogate"},
    {BYTES("\xFE\xFF\0\n\0\n\xDE\xCF\xDE\xCF"), 3, 1, "surrogate"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), 1, 1, "UTF-32"},
    {BYTES("x\0\0\0y\0\0\0"), 1, 1, "UTF-32"},
};

START_TEST(says_where_the_encoding_breaks) {
    api_text text;
    api_problem problem;
    ck_assert(!api_text_decode(broken[_i].bytes, broken[_i].size, &text, &problem));
    ck_assert_int_eq(problem.status, 400);
    ck_assert_int_eq(problem.line, broken[_i].line);
    ck_assert_int_eq(problem.column, broken[_i].column);
    ck_assert_ptr_nonnull(strstr(problem.detail, broken[_i].cause));
    ck_assert_ptr_null(text.allocation);
}
END_TEST

TCase *text_tests(void) {
    TCase *tests = tcase_create("text");
    tcase_add_loop_test(tests, converts_utf16, 0, 4);
    tcase_add_loop_test(tests, leaves_utf8_in_place, 0, 2);
    tcase_add_loop_test(tests, says_where_the_encoding_breaks, 0, COUNT(broken));
    return tests;
}
