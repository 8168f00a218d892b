/* The promise of `digits` at next-to-leading order. sweep.c runs more of these trials. */
#include "tests/engine/two_loop/all.h"

#include "tests/engine/two_loop/trial.h"

static void check_trial(int index) {
    trial run = run_trial(index);
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
        ck_assert_at_most(run.error[digits], 1);
        /* Momentum and the flavor sums. */
        if (run.setup.xi > 0)
            ck_assert_at_most(run.drift[digits], 1);
    }
    ck_assert_uint_eq(run.warnings[5], 0);
}

START_TEST(random_models_keep_their_digits) {
    check_trial(_i);
}

/* These go from 4 to 1 GeV^2, which amplifies an error in the row at xi by 1e4 and more. */
START_TEST(seven_digits_survive_downward_evolution) {
    static const int TRIALS[] = {53, 57, 74, 118, 142};
    check_trial(TRIALS[_i]);
}

void add_two_loop_digits_tests(TCase *tests) {
    tcase_add_loop_test(tests, random_models_keep_their_digits, 0, 24);
    tcase_add_loop_test(tests, seven_digits_survive_downward_evolution, 0, 5);
}
