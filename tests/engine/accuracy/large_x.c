/* Each value against itself, where a GPD has fallen far below its peak. */
#include "tests/engine/accuracy/all.h"

START_TEST(the_inner_grid_holds_one_percent_up_to_099) {
    scenario setup;
    ck_assert_at_most(run_large_x_trial(_i, &setup), 0.01);
}

static skew_grid *coarse_grid(const scenario *setup, int kind) {
    double x[60];
    for (int i = 0; i < COUNT(x); i++)
        x[i] = pow(1e-4, 1 - i / (COUNT(x) - 1.0));
    return kind == 0   ? graded_grid(setup, 3)
           : kind == 1 ? graded_grid(setup, 5)
           : kind == 2 ? log_grid(setup, 20)
                       : own_nodes(setup, x, COUNT(x));
}

START_TEST(a_point_below_its_error_is_named_and_a_sound_one_is_not) {
    static const double X[] = {0, 0.3, 0.6, 0.8, 0.9, 0.95, 0.97, 0.985, 0.995, 0.9999, 1};
    scenario setup = standard_scenario(SKEW_SINGLET, (skew_spin)(_i / 4), 0.1, 4, 40);
    skew_grid *grid = coarse_grid(&setup, _i % 4);
    table input = sample(&setup, grid), all = new_table(setup.layout, X, COUNT(X));
    table exact = exact_at(&setup, &all);
    int wrong = 0;
    for (int i = 0; i < COUNT(X); i++) {
        table at = new_table(setup.layout, X + i, 1);
        diagnosed run = evolve_diagnosed(&setup, grid, &input, &at);
        const skew_finding *found = finding_of(&run, SKEW_WARNING_BELOW_ERROR);
        double error = 0;
        for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++)
            if (exact.values[c][i] != 0)
                error = fmax(error, fabs(run.out.values[c][0] / exact.values[c][i] - 1));
        wrong += error > 1;
        ck_assert_msg(found ? error > 1e-3 : error < 1, "x = %g is off by %g", X[i], error);
        ck_assert(!found || (found->x == X[i] && found->size > 1));
        FREE_TABLES(&at, &run.out);
    }
    ck_assert_int_gt(wrong, 0);
    FREE_TABLES(&input, &all, &exact);
    skew_grid_destroy(grid);
}

START_TEST(antiquarks_that_are_exactly_zero_are_not_below_their_error) {
    static const double X[] = {-1, -0.999, -0.9, -0.5, -0.2, -0.1};
    scenario setup = standard_scenario(SKEW_NON_SINGLET, (skew_spin)(_i / 2), 0.1, 4, 40);
    skew_grid *grid = _i % 2 ? graded_grid(&setup, 5) : log_grid(&setup, 20);
    table input = sample(&setup, grid), at = new_table(setup.layout, X, COUNT(X));
    diagnosed run = evolve_diagnosed(&setup, grid, &input, &at);
    ck_assert_uint_eq(run.out.warnings, 0);
    FREE_TABLES(&input, &at, &run.out);
    skew_grid_destroy(grid);
}

/* Rows up to 0.9, that far apart: the last is right to 1%, or is warned of. */
START_TEST(a_table_that_stops_short_is_right_or_names_the_missing_range) {
    static const int STEPS[] = {900, 180, 45, 9};
    scenario setup = standard_scenario(SKEW_SINGLET, (skew_spin)(_i / 4), 0.1, 4, 40);
    int steps = STEPS[_i % 4];
    double *x = new_doubles((size_t)steps + 1);
    for (int i = 0; i <= steps; i++)
        x[i] = 0.9 * i / steps;
    skew_grid *grid = own_nodes(&setup, x, (size_t)steps + 1);
    table input = sample(&setup, grid), exact = exact_at(&setup, &input);
    diagnosed run = evolve_diagnosed(&setup, grid, &input, NULL);
    const skew_finding *found = finding_of(&run, SKEW_WARNING_MISSING_RANGE);
    ck_assert(steps < 10 ? found && found->x == x[steps] : !found);
    for (int c = SKEW_GLUON; c <= SKEW_QUARK && !found; c++)
        ck_assert_double_eq_tol(run.out.values[c][steps] / exact.values[c][steps], 1, 0.01);
    FREE_TABLES(&input, &exact, &run.out);
    skew_grid_destroy(grid);
    free(x);
}

START_TEST(only_a_graded_grid_has_an_inner_one) {
    scenario setup = {.xi = 0.1, .layout = SKEW_SINGLET};
    skew_grid *graded = graded_grid(&setup, 4), *paper = log_grid(&setup, 20), *inner = NULL;
    ck_assert_int_eq(skew_grid_create_inner(paper, 7, 0, &inner), SKEW_ERROR_ARGUMENT);
    ck_assert_int_eq(skew_grid_create_inner(graded, NAN, 0, &inner), SKEW_ERROR_ARGUMENT);
    ck_assert_int_eq(skew_grid_create_inner(graded, 7, -1, &inner), SKEW_ERROR_ARGUMENT);
    ck_assert_int_eq(skew_grid_digits(paper), 0);
    skew_grid_destroy(graded);
    skew_grid_destroy(paper);
}

START_TEST(inner_nodes_ascend_whatever_is_demanded) {
    static const double XI[] = {0, 1e-14, 1e-4, 0.3, 0.985, 0.991, 1 - 1e-9, 1};
    static const double POWERS[] = {1e-3, 1, 7, 30, INFINITY};
    for (int i = 0; i < COUNT(XI) * COUNT(POWERS); i++) {
        scenario setup = {.xi = XI[i % COUNT(XI)], .layout = SKEW_SINGLET};
        skew_grid *graded = graded_grid(&setup, _i), *inner = NULL;
        MUST(skew_grid_create_inner(graded, POWERS[i / COUNT(XI)], i % 3 * 40, &inner));
        const double *x = skew_grid_nodes(inner);
        bool ascending = x[0] == skew_grid_nodes(graded)[0] && x[skew_grid_size(inner) - 1] == 1;
        for (size_t k = 1; k < skew_grid_size(inner); k++)
            ascending &= x[k] > x[k - 1];
        ck_assert_msg(ascending && skew_grid_digits(inner) == _i, "case %d", i);
        skew_grid_destroy(graded);
        skew_grid_destroy(inner);
    }
}

void add_large_x_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_inner_grid_holds_one_percent_up_to_099, 0, 20);
    tcase_add_loop_test(tests, a_point_below_its_error_is_named_and_a_sound_one_is_not, 0, 8);
    tcase_add_loop_test(tests, antiquarks_that_are_exactly_zero_are_not_below_their_error, 0, 6);
    tcase_add_loop_test(tests, a_table_that_stops_short_is_right_or_names_the_missing_range, 0, 8);
    tcase_add_test(tests, only_a_graded_grid_has_an_inner_one);
    tcase_add_loop_test(tests, inner_nodes_ascend_whatever_is_demanded, 3, 8);
}
