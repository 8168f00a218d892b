/* The text of a member: its quirks, its faults, and the interpolation in Q. */
#include "engine/models/lhapdf/scanner.h"
#include "tests/engine/sources/all.h"

#include <stdio.h>

#define KNOTS "0.01 0.1 1\n1 2\n"
#define ROWS "1 2 3\n1 2 3\n4 5 7\n4 5 7\n9 9 9\n9 9 9\n"
#define PLAIN "PdfType: central\n---\n" KNOTS "21 -2 2\n" ROWS "---\n"

static skew_source *source_of(const char *text, double q2) {
    skew_lhapdf *member;
    skew_source *source;
    MUST(skew_lhapdf_create(text, strlen(text), NULL, &member));
    MUST(skew_source_create_lhapdf(member, q2, &source));
    skew_lhapdf_destroy(member);
    return source;
}

START_TEST(quirks_change_nothing) {
    static const char *const TEXTS[] = {
        PLAIN,
        "\xEF\xBB\xBF---\r\n0.01 0.1 1\r\n1 2\r\n0 -2 2\r\n" ROWS "---",
        "# a note\n\n  ---  \n\n" KNOTS "\t21 -2 2 # ids\n\n# more\n" ROWS " ---\n\n# the end",
        "---\r0.01 0.1 1\r1 2\r21 -2 2\r1 2 3\r1 2 3\r4 5 7\r4 5 7\r0 0 0\r0 0 0\r---\r",
        "---\n" KNOTS "2 22 21 -2\n3 8 1 2\n3 8 1 2\n7 8 4 5\n7 8 4 5\n0 0 0 0\n0 0 0 0\n---\n",
        "---\n0.01 0.01 0.1 1\n1 2\n21 -2 2\n1 2 3\n1 2 3\n" ROWS "---\n",
        "---\n1e-2 .1\n1. 2.D0\n21-2+2\n1.0E+00+2.0E+00+3\n10e-1 2 3\n4 5 7\n4 5 7\n---\n",
        "---\n0.5 1\n0.5 1\n21\n1\n1\n1\n1\n---\n" KNOTS "21 -2 2\n" ROWS "---\n",
    };
    static const double EXPECTED[][2] = {{1, 4}, {1, 2}, {2, 5}}; /* gluon, valence, sea */
    skew_source *source = source_of(TEXTS[_i], 2);
    ck_assert_uint_eq(source->count, 3);
    for (int k = 0; k < 3; k++) {
        const skew_part *one = &source->parts[k];
        ck_assert_int_eq(one->component, k ? SKEW_UP : SKEW_GLUON);
        ck_assert(one->model.sea == (k == 2) && one->model.b == (k == 1 ? 1 : 2) &&
                  one->pdf.linear);
        ck_assert_uint_eq(one->pdf.count, 3);
        ck_assert(one->pdf.x[0] == 0.01 && one->pdf.x[1] == 0.1 && one->pdf.x[2] == 1);
        for (int i = 0; i < 2; i++)
            ck_assert_double_eq_tol(one->pdf.values[i], EXPECTED[k][i], 1e-14);
    }
    skew_source_destroy(source);
}

START_TEST(faults_name_their_line) {
    static const struct {
        const char *text;
        size_t line;
        const char *words;
    } CASES[] = {
        {"", 1, "header"},
        {"A: b\nC: d\n", 2, "header"},
        {"A: b\n---\n", 2, "after its header"},
        {"---\n0.1 0.01 1\n", 2, "x knots must ascend"},
        {"---\n0.1 1.5\n", 2, "x knots must ascend"},
        {"---\n0.1 0.1\n", 2, "two x knots"},
        {"---\n0,1 1\n", 2, "finite numbers"},
        {"---\n0.1 1\n2 2\n", 3, "Q knots must ascend"},
        {"---\n0.1 1\n2\n", 3, "two Q knots"},
        {"---\n" KNOTS "21 0\n", 4, "twice"},
        {"---\n" KNOTS "1.5\n", 4, "whole numbers"},
        {"---\n" KNOTS "22\n", 4, "no quark"},
        {"---\r\n" KNOTS "21\r\n\r\n1\r\nnan\r\n", 7, "finite numbers"},
        {"---\n" KNOTS "21\n1e999\n", 5, "finite numbers"},
        {"---\n" KNOTS "21\n1\n1 2\n1\n", 6, "one value for each"},
        {"---\n" KNOTS "21\n1\n1\n---\n", 7, "ends before"},
        {"---\n" KNOTS "21 -2 2\n" ROWS "1 1 1\n---\n", 11, "expected ---"},
        {PLAIN "0.1 1\n3 4\n", 14, "must start at"},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        skew_lhapdf *member;
        skew_text_fault fault;
        ck_assert_int_eq(skew_lhapdf_create(CASES[i].text, strlen(CASES[i].text), &fault, &member),
                         SKEW_ERROR_PDF);
        ck_assert_msg(fault.line == CASES[i].line && strstr(fault.reason, CASES[i].words),
                      "case %d: line %zu, %s", i, fault.line, fault.reason);
    }
}

START_TEST(every_truncation_is_refused) {
    for (size_t size = 1; size + 1 < strlen(PLAIN); size++) {
        skew_lhapdf *member;
        char *text = malloc(size); /* so that a sanitizer sees a read past the end */
        ck_assert_int_eq(skew_lhapdf_create(memcpy(text, PLAIN, size), size, NULL, &member),
                         SKEW_ERROR_PDF);
        free(text);
    }
}

START_TEST(numbers_are_those_of_strtod) {
    uint64_t seed = 17;
    for (int i = 0; i < 3000; i++) {
        char text[400];
        int digits = (int)draw(&seed, 0, 25), power = (int)draw(&seed, -1, 1 + i % 2 * 299);
        double value = draw(&seed, -10, 10) * pow(10, i % 4 < 2 ? power : -power), ours;
        int size = snprintf(text, sizeof text, i % 3 ? "%.*E" : "%.*f", digits, value);
        sk_scanner scanner = sk_scanner_start(text, (size_t)size);
        ck_assert(sk_scanner_number(&scanner, &ours) && scanner.at == scanner.end);
        bool exact = digits < 15 && i % 2 == 0;
        ck_assert_at_most(fabs(ours - strtod(text, NULL)), exact ? 0 : 1e-15 * fabs(value));
    }
}

static double gluon_at(const char *text, double q2) {
    skew_source *source = source_of(text, q2);
    double value = source->parts->pdf.values[0];
    skew_source_destroy(source);
    return value;
}

START_TEST(scales_are_interpolated_within_their_block) {
    const char *text = "---\n0.1 1\n1 2 4 16\n21\n1\n3\n4\n10\n0\n0\n0\n0\n---\n"
                       "0.1 1\n16 49.2\n21\n20\n30\n0\n0\n---\n"
                       "0.1 1\n49.2 50\n21\n40\n40\n0\n0\n---\n";
    /* In units of ln 4 the widths are 1, 1, 2, the secants 2, 1, 3, and the slopes 2, 1.5, 2, 3.
     * Halfway, the cubic adds an eighth of the width times the difference of the slopes. */
    ck_assert_double_eq_tol(gluon_at(text, 2), 2 + 0.5 / 8, 1e-14);
    ck_assert_double_eq_tol(gluon_at(text, 8), 3.5 - 0.5 / 8, 1e-14);
    ck_assert_double_eq_tol(gluon_at(text, 64), 7 - 2.0 / 8, 1e-14);
    ck_assert_double_eq_tol(gluon_at(text, 255.999999), 10, 1e-7);
    ck_assert_double_eq_tol(gluon_at(text, 256), 20, 1e-14);
    ck_assert_double_eq_tol(gluon_at(text, 16 * 49.2), 25, 1e-13);
    ck_assert_double_eq_tol(gluon_at(text, 2420.64), 40, 1e-12);
    skew_lhapdf *member;
    skew_source *source;
    double low, high;
    MUST(skew_lhapdf_create(text, strlen(text), NULL, &member));
    skew_lhapdf_range(member, &low, &high);
    ck_assert(low == 1 && high == 2500);
    ck_assert_int_eq(skew_source_create_lhapdf(member, 0.999, &source), SKEW_ERROR_SOURCE_SCALE);
    ck_assert_int_eq(skew_source_create_lhapdf(member, 2501, &source), SKEW_ERROR_SOURCE_SCALE);
    skew_lhapdf_destroy(member);
}

void add_lhapdf_tests(TCase *tests) {
    tcase_add_loop_test(tests, quirks_change_nothing, 0, 8);
    tcase_add_test(tests, faults_name_their_line);
    tcase_add_test(tests, every_truncation_is_refused);
    tcase_add_test(tests, numbers_are_those_of_strtod);
    tcase_add_test(tests, scales_are_interpolated_within_their_block);
}
