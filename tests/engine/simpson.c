/* The paper's own tests of its scheme. With SKEW_SHOW_FIGURES set, prints what docs/grids.md
 * quotes. */
#include "tests/engine/all.h"

#include <stdio.h>

static void show(const char *what, const scenario *setup, double value) {
    if (getenv("SKEW_SHOW_FIGURES"))
        printf("%s, xi %g, layout %d, spin %d: %.1e\n", what, setup->xi, setup->layout, setup->spin,
               value);
}

/* The change of 1 - x^2 or x - x^3 over a short distance, which is tau K H. */
static table convolution(const scenario *setup, skew_grid *grid, skew_method method, int source,
                         bool odd, const table *at) {
    table input = new_table(setup->layout, skew_grid_nodes(grid), skew_grid_size(grid));
    for (size_t i = 0; i < input.count; i++)
        input.values[source][i] = (odd ? input.x[i] : 1) * (1 - input.x[i] * input.x[i]);
    scenario still = *setup;
    still.q2_to = still.evolution.q2_from;
    table before = evolve_table(&still, grid, method, &input, at);
    table change = evolve_table(setup, grid, method, &input, at);
    for (size_t i = 0; i < change.count; i++)
        change.values[source][i] -= before.values[source][i];
    FREE_TABLES(&input, &before);
    skew_grid_destroy(grid);
    return change;
}

START_TEST(convolutions_have_four_digits_at_n_50) {
    bool singlet = _i >= 2, odd = _i % 2, polarized = _i / 2 % 2 == 0 && singlet;
    scenario setup =
        standard_scenario(singlet ? SKEW_SINGLET : SKEW_NON_SINGLET,
                          polarized ? SKEW_POLARIZED : SKEW_UNPOLARIZED, 0.1, 4, 4.0001);
    int source = singlet && odd == polarized ? SKEW_GLUON : SKEW_QUARK;
    table ours = convolution(&setup, log_grid(&setup, 50), SKEW_SIMPSON, source, odd, NULL);
    table fine = convolution(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, source, odd, &ours);
    double error = distance(setup.xi, &ours, &fine);
    show(odd ? "x - x^3" : "1 - x^2", &setup, error);
    ck_assert_at_most(error, 1e-4);
    FREE_TABLES(&ours, &fine);
}

/* The limits are what the paper's program gives on these inputs. */
START_TEST(sum_rules_at_n_20_with_one_step) {
    bool hera = _i / 3;
    scenario setup = standard_scenario(_i % 3 ? SKEW_SINGLET : SKEW_NON_SINGLET,
                                       _i % 3 == 2 ? SKEW_POLARIZED : SKEW_UNPOLARIZED,
                                       hera ? 1e-4 : 0.1, 4, hera ? 40 : 1);
    table out = evolve_model(&setup, log_grid(&setup, 20), SKEW_SIMPSON, NULL);
    show("drift", &setup, worst_drift(&out));
    ck_assert_at_most(worst_drift(&out), hera ? 7e-3 : 6e-4);
    ck_assert_uint_eq(out.warnings & ~(unsigned)SKEW_WARNING_SUM_RULE_DRIFT, 0);
    free_table(&out);
}

static double error_with(scenario setup, int n, int steps) {
    setup.evolution.steps = steps;
    table out = evolve_model(&setup, log_grid(&setup, n), SKEW_SIMPSON, NULL);
    table spectral = evolve_model(&setup, graded_grid(&setup, 7), SKEW_SPECTRAL, &out);
    double error = distance(setup.xi, &out, &spectral);
    FREE_TABLES(&out, &spectral);
    return error;
}

/* The cusp at xi limits the scheme to an error of about 1/n. */
START_TEST(the_two_methods_converge) {
    static const double XI[] = {0.01, 0.5, 0.8};
    scenario setup =
        standard_scenario((skew_layout)(_i % 3), (skew_spin)(_i / 3), XI[(_i + _i / 3) % 3], 4, 30);
    setup.evolution.flavors = SKEW_VARIABLE_FLAVORS;
    double coarse = error_with(setup, 5, 8), medium = error_with(setup, 31, 8),
           fine = error_with(setup, 200, 8);
    ck_assert_at_most(medium, coarse / 3);
    ck_assert_at_most(fine, medium / 3);
    ck_assert_at_most(fine, 2e-3);
}

START_TEST(works_at_the_ends_of_the_range_of_xi) {
    static const double XI[] = {1e-14, 1e-10, 0.999, 1 - 1e-9};
    ck_assert_at_most(
        error_with(standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, XI[_i], 4, 40), 200, 8), 1e-2);
}

START_TEST(the_reference_setting_runs) {
    scenario setup = standard_scenario(SKEW_NON_SINGLET, SKEW_UNPOLARIZED, 0.1, 4, 1);
    ck_assert_at_most(error_with(setup, 500, 500), 1e-4);
}

START_TEST(runge_kutta_is_of_fourth_order) {
    /* Between thresholds, at which the coupling has a kink. */
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0.1, 2, 18);
    table results[3];
    for (int i = 0; i < 3; i++) {
        setup.evolution.steps = i == 2 ? 400 : 10 << i;
        results[i] = evolve_model(&setup, log_grid(&setup, 20), SKEW_SIMPSON, NULL);
    }
    double gain = distance(0.1, &results[0], &results[2]) / distance(0.1, &results[1], &results[2]);
    ck_assert_double_eq_tol(gain, 16, 2);
    for (int i = 0; i < 3; i++)
        free_table(&results[i]);
}

void add_simpson_tests(TCase *tests) {
    tcase_add_loop_test(tests, convolutions_have_four_digits_at_n_50, 0, 6);
    tcase_add_loop_test(tests, sum_rules_at_n_20_with_one_step, 0, 6);
    tcase_add_loop_test(tests, the_two_methods_converge, 0, 9);
    tcase_add_loop_test(tests, works_at_the_ends_of_the_range_of_xi, 0, 4);
    tcase_add_test(tests, the_reference_setting_runs);
    tcase_add_test(tests, runge_kutta_is_of_fourth_order);
}
