/* Every spelling of one table gives that table. */
#include "api/formats/table.h"
#include "tests/formats/all.h"

#include <stdlib.h>
#include <string.h>

#define ROWS "0 0 2.5\n0.1 -0.035 1.125\n1 0 0\n"
#define CSV_ROWS "0,0,2.5\n0.1,-0.035,1.125\n1,0,0\n"
#define CLEAN                                                                                      \
    "{\"layout\":\"singlet\",\"grid\":{\"x\":[0,0.1,1]},"                                          \
    "\"gpd\":{\"quark\":[0,-0.035,0],\"gluon\":[2.5,1.125,0]},\"warnings\":["

static const char *const forms[] = {
    "x quark gluon\n" ROWS,
    "x,quark,gluon\n" CSV_ROWS,
    "x\tquark\tgluon\n0\t0\t2.5\n0.1\t-0.035\t1.125\n1\t0\t0",
    "\tx\t\tquark\tgluon\n0\t0\t2.5\n\t0.1\t\t-0.035 1.125\n1 0 0\t\n",
    "x , quark , gluon\n0, 0, 2.5\n0.1,\t-0.035,\t1.125\n1 ,0 ,0\n",
    "x,quark,gluon,\n0,0,2.5,\n0.1,-0.035,1.125,\n1,0,0,\n,,,\n",
    "x\xC2\xA0quark gluon\n0 0 2.5\n0.1\xC2\xA0\xE2\x88\x92"
    "0.035 1.125\n1 0 0\n",
    /* decimal commas */
    "sep=;\nx;quark;gluon\n0;0;2,5\n0,1;-0,035;1,125\n1;0;0\n",
    "x quark gluon\n0 0 2,5\n0,1 -3,5E-02 1,125\n1 0 0\n",
    "x\tquark\tgluon\n0,0\t0,0\t2,5\n0,1\t-0,035\t1,125\n1\t0\t0\n",
    "\"x\",\"quark\",\"gluon\"\n0,0,\"2,5\"\n\"0,1\",\"-0,035\",\"1,125\"\n1,0,0\n",
    /* Fortran */
    "x quark gluon\n 0.0D+00 0.d0 2.5Q0\n 1.0D-01 -.35d-1 +1.125\n 1. 0 0\n",
    "x quark gluon\n0.0000E+00-0.0000E+00+0.2500E+01\n0.1000E+00-0.3500E-01 1.125\n1.0 2*0.0\n",
    "! x quark gluon\n0 0.1000-400 0.25+001\n0.100-0.035 1.125 ! peak\n1 0 0\n\x1A",
    /* headers, titles and comments */
    "# x quark gluon\n" ROWS,
    "#x quark gluon\n" CSV_ROWS,
    "## Columns: x, quark, gluon\n" ROWS,
    "% X Quark GLUON\n" ROWS,
    "GPDs at small xi\n\nx quark gluon\n-------------\n" ROWS,
    "Plot x gluon\n# x quark gluon\n" ROWS,
    "3 0.1\nx quark gluon\n" ROWS,
    "# x quark gluon\n# x is a fraction, and gluon is even\n" ROWS,
    "# x gluon quark\nx quark gluon\n" ROWS,
    "Caf\xE9 in Latin-1\nx quark gluon # names\n0 0 2.5 # 1 2 3\n# 0.05 1 1\n"
    "0.1 -0.035 1.125\nx quark gluon\n1 0 0\n",
    "```text\nx quark gluon\n" ROWS "```\n",
    /* line ends and order */
    "\xEF\xBB\xBFx quark gluon\r\n0 0 2.5\r\n \r\n0.1 -0.035 1.125\r1 0 0\r\n\r\n",
    "gluon quark x\n0 0 1\n1.125 -0.035 0.1\n2.5 0 0\n",
};

static char *answer_text(const char *table) {
    api_answer answer = api_table_answer(table, strlen(table), 3, (api_query){0});
    char *text = strndup(answer.body, answer.size);
    free(answer.allocation);
    ck_assert_ptr_nonnull(text);
    return text;
}

START_TEST(gives_the_clean_table) {
    char *text = answer_text(forms[_i]);
    ck_assert_str_eq(text, CLEAN "]}\n");
    free(text);
}
END_TEST

static const char *const passed_over[][2] = {
    {"x,quark,gluon\n[-],[-],[-]\n" CSV_ROWS, "line_ignored"},
    {",x,quark,gluon\n0,0,0,2.5\n1,0.1,-0.035,1.125\n2,1,0,0\n", "Column 1"},
    {"x,note,quark,gluon\n0,\"a, \"\"b\"\" #c\",0,2.5\n0.1,,-0.035,1.125\n1,d e,0,0\n", "note"},
    {"x t quark gluon\n0 -0.2 0 2.5\n0.1 -0.2 -0.035 1.125\n1 -0.2 0 0\n", "momentum transfer"},
};

START_TEST(warns_of_what_it_passes_over) {
    char *text = answer_text(passed_over[_i][0]);
    ck_assert_msg(strncmp(text, CLEAN, strlen(CLEAN)) == 0, "%s", text);
    ck_assert_msg(strstr(text + strlen(CLEAN), passed_over[_i][1]), "%s", text);
    free(text);
}
END_TEST

static const char *const layouts[][2] = {
    {"x Non-Singlet\n-1 0\n1 2\n", "\"non_singlet\",\"grid\":{\"x\":[-1,1]},\"gpd\":{"
                                   "\"non_singlet\":[0,2]}"},
    {"x non_singlet\n-0,5 1\n0,5 2\n", "{\"x\":[-0.5,0.5]},\"gpd\":{\"non_singlet\":[1,2]}"},
    {"x u t gluon d\n-1 1 2 3 4\n1 5 6 7 8\n",
     "\"flavors\",\"grid\":{\"x\":[-1,1]},\"gpd\":{\"d\":[4,8],\"u\":[1,5],\"t\":[2,6],"
     "\"gluon\":[3,7]}"},
    {"i xi t x u gluon\n1 0.1 -0.3 -1 1 2\n2 0.1 -0.3 1 3 4\n", "{\"u\":[1,3],\"gluon\":[2,4]}"},
};

START_TEST(finds_the_layout) {
    char *text = answer_text(layouts[_i][0]);
    ck_assert_msg(strstr(text, layouts[_i][1]), "%s", text);
    free(text);
}
END_TEST

TCase *table_form_tests(void) {
    TCase *tests = tcase_create("table forms");
    tcase_add_loop_test(tests, gives_the_clean_table, 0, COUNT(forms));
    tcase_add_loop_test(tests, warns_of_what_it_passes_over, 0, COUNT(passed_over));
    tcase_add_loop_test(tests, finds_the_layout, 0, COUNT(layouts));
    return tests;
}
