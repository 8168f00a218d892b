/* The promise of `digits`, and the honesty of the error estimate, against a much finer mesh. */
#include "tests/engine/all.h"

static double sweep_xi(uint64_t *seed, int index) {
    static const double ENDS[] = {1e-7, 0.99, 0.5, 0, 1};
    if (index < 3 * COUNT(ENDS))
        return ENDS[index % COUNT(ENDS)];
    return index % 2 ? pow(10, draw(seed, -7, -1)) : draw(seed, 0.1, 0.99);
}

START_TEST(digits_keep_their_promise) {
    uint64_t seed = 2026 + 977 * (uint64_t)_i;
    draw(&seed, 0, 1);
    scenario setup = random_scenario(&seed, sweep_xi(&seed, _i));
    table at = probe_points(&setup);
    table reference = evolve_model(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, &at);
    for (int digits = 3; digits <= 7; digits++) {
        table out = evolve_model(&setup, graded_grid(&setup, digits), SKEW_SPECTRAL, &at);
        ck_assert_at_most(distance(setup.xi, &out, &reference), pow(10, -digits));
        if (setup.xi > 0)
            ck_assert_at_most(worst_drift(&out), pow(10, -digits));
        ck_assert_uint_eq(out.warnings & ~(setup.xi > 0 ? 0U : SKEW_WARNING_SUM_RULE_DRIFT), 0);
        double cff = hypot(reference.summary.cff_re, reference.summary.cff_im);
        ck_assert_at_most(hypot(out.summary.cff_re - reference.summary.cff_re,
                                out.summary.cff_im - reference.summary.cff_im),
                          pow(10, 1 - digits) * cff);
        free_table(&out);
    }
    FREE_TABLES(&at, &reference);
}

START_TEST(seven_digits_hold_at_each_x_in_the_forward_limit) {
    static const double X[] = {1e-7, 3e-7, 1e-6, 2e-5, 1e-4, 1e-3, 0.01, 0.05, 0.1, 0.3, 0.5, 0.7};
    scenario setup = standard_scenario(SKEW_FLAVORS, SKEW_UNPOLARIZED, 0, 2, _i ? 1e4 : 10);
    setup.evolution.flavors = SKEW_VARIABLE_FLAVORS;
    table at = new_table(setup.layout, X, COUNT(X));
    table fine = evolve_model(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, &at);
    table out = evolve_model(&setup, graded_grid(&setup, 7), SKEW_SPECTRAL, &at);
    for (int c = SKEW_GLUON; c <= SKEW_CHARM; c++)
        for (int i = 0; i < COUNT(X); i++)
            ck_assert_double_eq_tol(out.values[c][i] / fine.values[c][i], 1, 2e-5);
    ck_assert_at_most(worst_drift(&out), 1e-5);
    FREE_TABLES(&at, &fine, &out);
}

START_TEST(the_rival_plan_estimates_the_error) {
    uint64_t seed = 31 + 977 * (uint64_t)_i;
    draw(&seed, 0, 1);
    scenario setup = random_scenario(&seed, pow(10, draw(&seed, -4, -0.05)));
    setup.evolution.steps = 4;
    int kind = _i % 5;
    skew_grid *grid =
        kind < 2 ? graded_grid(&setup, 4 + kind) : log_grid(&setup, kind == 2 ? 20 : 60);
    skew_plan *rival = NULL;
    MUST(skew_plan_create_rival(grid, setup.spin, &rival));
    table at = probe_points(&setup), input = sample(&setup, grid);
    table out = evolve_table(&setup, grid, kind == 4 ? SKEW_SIMPSON : SKEW_SPECTRAL, &input, &at);
    table other = evolve_on_plan(&setup, rival, &input, &at);
    table reference = evolve_model(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, &at);
    double ratio = distance(setup.xi, &other, &out) / distance(setup.xi, &out, &reference);
    ck_assert_msg(ratio > 1.0 / 3 && ratio < 30, "the estimate is %g times the error", ratio);
    FREE_TABLES(&at, &input, &out, &other, &reference);
    skew_plan_destroy(rival);
    skew_grid_destroy(grid);
}

void add_digits_tests(TCase *tests) {
    tcase_add_loop_test(tests, digits_keep_their_promise, 0, 100);
    tcase_add_loop_test(tests, seven_digits_hold_at_each_x_in_the_forward_limit, 0, 2);
    tcase_add_loop_test(tests, the_rival_plan_estimates_the_error, 0, 30);
}
