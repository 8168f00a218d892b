/* A table that could be misread is refused, with its line and the cause. */
#include "api/formats/table.h"
#include "tests/formats/all.h"

#include <string.h>

#define HEAD "x quark gluon\n0 0 2.5\n"

static const struct {
    const char *text;
    long line;
    const char *cause;
} refusals[] = {
    {"", 1, "no table"},
    {"# title\n0 1 2\n1 0 0\n", 2, "No header"},
    {"title\nx first second\n0 1 2\n", 2, "names no component"},
    {"x quark gluon\n", 1, "no rows"},
    {HEAD, 1, "only one row"},
    {"x quark\n0 1\n1 0\n", 1, "no gluon"},
    {"x gluon\n0 1\n1 0\n", 1, "no quark"},
    {"x quark u gluon\n0 1 1 1\n1 0 0 0\n", 1, "mixes layouts"},
    {"x non_singlet gluon\n0 1 1\n1 0 0\n", 1, "mixes layouts"},
    {"x u U gluon\n0 1 1 1\n1 0 0 0\n", 1, "names u twice"},
    {"x u ubar gluon\n0 1 0.5 1\n1 0 0 0\n", 1, "\"ubar\", may be a flavor"},
    {"# x quark gluon\n# x gluon quark\n0 1 2\n1 0 0\n", 2, "line 1 both"},
    {"0 1 2\nx quark gluon\n0.5 1 1\n1 0 0\n", 1, "above the header"},
    {HEAD "# x gluon quark\n1 0 0\n", 3, "second header"},
    /* cells */
    {HEAD "0.5 1\n", 3, "has 2"},
    {HEAD "0.5 1 2 3\n", 3, "has 4"},
    {HEAD "\r\n\rEnd of the table\n", 5, "start the line with #"},
    {HEAD "...\n1 0 0\n", 3, "has 1"},
    {"x,quark,gluon\n0,0,1\n0.5,,1\n", 3, "quark is empty"},
    {"x\tquark\tgluon\n0\t0\t1\n0.5\t\t1\n", 3, "quark is empty"},
    {"x quark gluon\n0 NaN NaN\n1 0 0\n", 2, "\"NaN\""},
    {HEAD "0.5 inf 1\n", 3, "\"inf\""},
    {HEAD "0.5 1 1.#INF\n", 3, "\"1.#INF\""},
    {HEAD "#DIV/0! 1 1\n1 0 0\n", 3, "\"#DIV/0!\""},
    {HEAD "#N/A 1 1\n1 0 0\n", 3, "\"#N/A\""},
    {HEAD "0.5 1e999 1\n", 3, "\"1e999\""},
    {HEAD "0.5 0x10 1\n", 3, "\"0x10\""},
    {HEAD "0.5 1.5e 1\n", 3, "\"1.5e\""},
    {HEAD "0.5 1.5-2 1\n", 3, "\"1.5-2\""},
    {HEAD "0.5 5% 1\n", 3, "\"5%\""},
    {HEAD "0.5 ****** 1\n", 3, "widen the format"},
    {HEAD "0.5 \x1B[2J 1\n", 3, "\"?[2J\""},
    /* commas */
    {"x,quark,gluon\n0,0,2,5\n", 2, "decimal commas"},
    {"x non_singlet\n-0,5 1\n0,5\n", 3, "has 1"},
    {HEAD "0.5 1,234 1\n", 3, "line 2 has a point"},
    {"x;quark;gluon\n0,1;1.234;1\n", 2, "thousands"},
    {"x;quark;gluon\n0;1,234;1\n1;0;0\n", 2, "thousands"},
    /* x */
    {HEAD "0.1 1 1\n0.1 2 2\n", 4, "also on line 3"},
    {HEAD "0.5 1 1\n0.1 2 2\n", 4, "turns back"},
    {HEAD "1.5 1 1\n", 3, "from 0 to 1"},
    {HEAD "-0.5 1 1\n", 3, "from 0 to 1"},
    {HEAD "0.1 1 1\n0.2 1 1\n0.3 1 1\n0.4 1 1\n", 6, "--max-nodes"},
};

START_TEST(names_the_line_and_the_cause) {
    const char *text = refusals[_i].text;
    api_table table;
    api_problem problem;
    ck_assert(!api_table_read(text, strlen(text), 4, &(api_table_options){0}, &table, &problem));
    ck_assert_msg(strstr(problem.detail, refusals[_i].cause), "%s", problem.detail);
    ck_assert_int_eq(problem.line, refusals[_i].line);
    ck_assert_int_eq(problem.status, 422);
    ck_assert_ptr_null(table.lines);
}
END_TEST

START_TEST(finds_utf16_appended_to_utf8) {
    api_table table;
    api_problem problem;
    ck_assert(
        !api_table_read(BYTES(HEAD "1\0 \0\n\0"), 4, &(api_table_options){0}, &table, &problem));
    ck_assert_ptr_nonnull(strstr(problem.detail, "not text"));
    ck_assert_int_eq(problem.line, 3);
}
END_TEST

START_TEST(gives_up_on_an_endless_preamble) {
    api_buffer text = {0};
    for (int i = 0; i < 20000; i++)
        api_buffer_text(&text, "x u\n");
    api_table table;
    api_problem problem;
    ck_assert(!api_table_read(text.data, text.size, 4, &(api_table_options){0}, &table, &problem));
    ck_assert_int_eq(problem.line, 10000);
    api_buffer_free(&text);
}
END_TEST

TCase *table_refusal_tests(void) {
    TCase *tests = tcase_create("table refusals");
    tcase_add_loop_test(tests, names_the_line_and_the_cause, 0, COUNT(refusals));
    tcase_add_test(tests, finds_utf16_appended_to_utf8);
    tcase_add_test(tests, gives_up_on_an_endless_preamble);
    return tests;
}
