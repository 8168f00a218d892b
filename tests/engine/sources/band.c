/* Each kind of uncertainty, on numbers whose band can be worked out by hand. */
#include "tests/engine/sources/all.h"

START_TEST(bands_follow_their_type) {
    static const struct {
        skew_uncertainty uncertainty;
        double values[8], central, plus2, minus2; /* the squares of the errors */
    } CASES[] = {
        {{"replicas", 0, 4}, {9, 1, 2, 6}, 3, 7, 7},
        {{"Replicas", 90, 4}, {9, 1, 2, 6}, 3, 7, 7},
        {{"replicas+as", 0, 6}, {9, 1, 2, 6, 5, 2}, 3, 11, 8},
        {{"symmhessian", 0, 3}, {10, 13, 6}, 10, 25, 25},
        {{"hessian", 0, 5}, {10, 13, 8, 11, 14}, 10, 25, 4},
        {{"hessian", 95.44997361036416, 5}, {10, 13, 8, 11, 14}, 10, 6.25, 1},
        {{"symmhessian", 90, 2}, {0, 1.6448536269514722}, 0, 1, 1},
        {{"hessian+as+mc", 0, 7}, {0, 1, -1, 2, -3, -4, -5}, 0, 5, 35},
        {{"hessian+as*mc", 0, 7}, {0, 1, -1, 2, -3, -4, -5}, 0, 5, 26},
        {{"hessian+#a+$b", 0, 5}, {0, 1, -1, 2, -3}, 0, 14, 10},
        {{"symmhessian+a*$b+#c", 0, 6}, {0, 1, 2, -4, -3, -2}, 0, 10, 21},
    };
    for (int k = 0; k < COUNT(CASES); k++) {
        /* The second result is the negative of the first, and the third is not asked for. */
        double values[8][3], central[2], plus[2], minus[2];
        for (int m = 0; m < 8; m++)
            memcpy(values[m], (double[]){CASES[k].values[m], -CASES[k].values[m], NAN},
                   sizeof *values);
        MUST(skew_band_compute(&CASES[k].uncertainty, (double *)values, 3, 2,
                               (skew_band){central, plus, minus}));
        ck_assert_double_eq_tol(central[0], CASES[k].central, 1e-13);
        ck_assert_double_eq_tol(plus[0], sqrt(CASES[k].plus2), 1e-13);
        ck_assert_double_eq_tol(minus[0], sqrt(CASES[k].minus2), 1e-13);
        ck_assert(central[1] == -central[0] && plus[1] == minus[0] && minus[1] == plus[0]);
    }
}

START_TEST(types_that_do_not_fit_are_refused) {
    static const skew_uncertainty CASES[] = {
        {"", 0, 5},          {"replica", 0, 5},    {"replicas", 0, 2}, {"hessian", 0, 4},
        {"hessian", 0, 1},   {"hessian+as", 0, 3}, {"hessian+", 0, 5}, {"hessian*as", 0, 5},
        {"hessian", 100, 3}, {"hessian", NAN, 3},  {"hessian", 0.9, 3}};
    for (int i = 0; i < COUNT(CASES); i++)
        ck_assert_int_eq(skew_band_compute(&CASES[i], NULL, 0, 0, (skew_band){0}),
                         SKEW_ERROR_UNCERTAINTY);
    double out[3];
    ck_assert_int_eq(skew_band_compute(&(skew_uncertainty){"hessian", 0, 3}, (double[]){0, NAN, 1},
                                       1, 1, (skew_band){out, out + 1, out + 2}),
                     SKEW_ERROR_NOT_FINITE);
}

void add_band_tests(TCase *tests) {
    tcase_add_test(tests, bands_follow_their_type);
    tcase_add_test(tests, types_that_do_not_fit_are_refused);
}
