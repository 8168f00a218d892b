/* The error estimate and the form factor, off the graded grid. */
#include "tests/engine/accuracy/all.h"

START_TEST(the_estimate_is_at_least_a_third_and_mostly_at_most_tenfold) {
    enum { TRIALS = 24 };
    int within_ten = 0;
    for (int index = TRIALS * _i; index < TRIALS * (_i + 1); index++) {
        grid_trial trial = run_grid_trial(index);
        const double ratios[] = {estimate_over_error(trial.on_grid),
                                 estimate_over_error(trial.between)};
        for (int i = 0; i < COUNT(ratios); i++) {
            ck_assert_msg(ratios[i] >= 1.0 / 3, "trial %d: %g of the error", index, ratios[i]);
            within_ten += ratios[i] <= 10;
        }
        ck_assert_msg(trial.rough || trial.re_error <= 0.01, "trial %d is not called rough", index);
    }
    ck_assert_int_ge(within_ten, 2 * TRIALS * 3 / 4);
}

static scenario singlet(double xi, double q2_to) {
    return standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, xi, 4, q2_to);
}

START_TEST(the_real_part_follows_the_cusp_on_the_log_grid) {
    static const struct {
        int n;
        double tolerance;
        bool rough;
    } CASES[] = {{20, 1.2e-2, true}, {200, 1.5e-3, false}, {500, 6e-4, false}};
    scenario setup = singlet(0.1, 40);
    setup.order = _i % 2 ? SKEW_NLO : SKEW_LO;
    skew_grid *grid = log_grid(&setup, CASES[_i / 2].n);
    table input = sample(&setup, grid);
    table exact = evolve_model(&setup, graded_grid(&setup, 7), SKEW_SPECTRAL, NULL);
    diagnosed run = evolve_diagnosed(&setup, grid, &input, NULL);
    ck_assert_at_most(fabs(run.out.summary.cff_re - exact.summary.cff_re),
                      CASES[_i / 2].tolerance * 25.81);
    ck_assert(run.rough == CASES[_i / 2].rough);
    ck_assert_uint_eq(run.out.warnings, 0);
    FREE_TABLES(&input, &exact, &run.out);
    skew_grid_destroy(grid);
}

START_TEST(the_graded_grid_is_rough_only_for_a_cusp_that_it_does_not_resolve) {
    scenario setup = singlet(0.1, 40);
    setup.parts[SKEW_QUARK][0].terms[2].a = _i ? 1.9 : 1.1;
    skew_grid *grid = graded_grid(&setup, 5);
    table input = sample(&setup, grid);
    diagnosed run = evolve_diagnosed(&setup, grid, &input, NULL);
    ck_assert(run.rough == _i);
    FREE_TABLES(&input, &run.out);
    skew_grid_destroy(grid);
}

START_TEST(up_and_down_the_log_grid_returns_the_input) {
    scenario up = singlet(0.1, 40), down = standard_scenario(up.layout, up.spin, up.xi, 40, 4);
    skew_grid *grid = log_grid(&up, 20);
    table input = sample(&up, grid), high = evolve_table(&up, grid, SKEW_SPECTRAL, &input, NULL);
    table back = evolve_table(&down, grid, SKEW_SPECTRAL, &high, NULL);
    ck_assert_at_most(distance(up.xi, &back, &input), 1e-3);
    FREE_TABLES(&input, &high, &back);
    skew_grid_destroy(grid);
}

START_TEST(a_grid_may_start_anywhere_well_below_xi) {
    static const double FIRST[] = {1e-12, 1e-7, 1e-3, 0.01, 0.03};
    scenario setup = standard_scenario(SKEW_SINGLET, (skew_spin)(_i % 3), 0.1, 4, 40);
    if (setup.spin == SKEW_TRANSVERSITY)
        setup.parts[SKEW_QUARK][0].term_count = 2;
    double x[200];
    for (int i = 0; i < COUNT(x); i++)
        x[i] = i < 100 ? 0.1 * pow(10 * FIRST[_i / 3], 1 - i / 100.0) : pow(0.1, (199 - i) / 99.0);
    table out = evolve_model(&setup, own_nodes(&setup, x, COUNT(x)), SKEW_SPECTRAL, NULL);
    table exact = evolve_model(&setup, graded_grid(&setup, 7), SKEW_SPECTRAL, &out);
    ck_assert_at_most(distance(setup.xi, &out, &exact), 3e-3);
    ck_assert_uint_eq(out.warnings, 0);
    FREE_TABLES(&out, &exact);
}

/* The interval beyond such a node all but ends at the cusp, and must keep its form. */
START_TEST(a_node_just_beside_xi_does_no_harm) {
    enum { EVEN = 51, AT_XI = 5 };
    scenario setup = singlet(0.1, 40);
    double x[EVEN + 2], offset = pow(10, -3 - _i), errors[2];
    for (int refined = 0; refined < 2; refined++) {
        size_t count = 0;
        for (int i = 0; i < EVEN; i++)
            for (int side = -1; side <= 1; side++)
                if (side == 0 || (refined && i == AT_XI))
                    x[count++] = i / (EVEN - 1.0) + side * offset;
        table out = evolve_model(&setup, own_nodes(&setup, x, count), SKEW_SPECTRAL, NULL);
        table exact = exact_at(&setup, &out);
        errors[refined] = distance(setup.xi, &out, &exact);
        ck_assert_at_most(fabs(out.summary.cff_re / exact.summary.cff_re - 1), 0.02);
        FREE_TABLES(&out, &exact);
    }
    ck_assert_at_most(errors[1], 1.05 * errors[0]);
}

/* Among so many, one coefficient of some panel vanishes by chance. */
START_TEST(an_extreme_model_is_right_within_a_few_promises_or_unresolved) {
    uint64_t seed = 5 + 977 * (uint64_t)_i;
    draw(&seed, 0, 1);
    scenario setup = singlet(pow(10, draw(&seed, -3, 0)), 40);
    for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++)
        setup.parts[c][0] =
            (part){draw(&seed, 1, 8), 1, {{1, draw(&seed, -3, 0.5), draw(&seed, 3, 30)}}, false};
    table at = probe_points(&setup);
    table exact = evolve_model(&setup, graded_grid(&setup, 8), SKEW_SPECTRAL, &at);
    for (int digits = 3; digits <= 5; digits++) {
        table out = evolve_model(&setup, graded_grid(&setup, digits), SKEW_SPECTRAL, &at);
        if (!(out.warnings & SKEW_WARNING_UNRESOLVED))
            ck_assert_at_most(distance(setup.xi, &out, &exact), 4 * pow(10, -digits));
        free_table(&out);
    }
    FREE_TABLES(&at, &exact);
}

/* The last have a power of 1 - x below 1, which hides in the last sliver. */
START_TEST(no_model_within_the_limits_misleads) {
    static const int INDICES[] = {1, 2, 3, 5, 6, 10, 11, 15, 16, 165, 201, 213};
    extreme_trial trial = run_extreme_trial(INDICES[_i]);
    ck_assert_msg(!extreme_trial_misleads(&trial), "%g estimated as %g", trial.gpd.error,
                  trial.gpd.estimate);
}

void add_estimate_tests(TCase *tests) {
    tcase_add_loop_test(tests, no_model_within_the_limits_misleads, 0, 12);
    tcase_add_loop_test(tests, the_estimate_is_at_least_a_third_and_mostly_at_most_tenfold, 0, 2);
    tcase_add_loop_test(tests, the_real_part_follows_the_cusp_on_the_log_grid, 0, 6);
    tcase_add_loop_test(tests, the_graded_grid_is_rough_only_for_a_cusp_that_it_does_not_resolve, 0,
                        2);
    tcase_add_loop_test(tests, a_node_just_beside_xi_does_no_harm, 0, 6);
    tcase_add_test(tests, up_and_down_the_log_grid_returns_the_input);
    tcase_add_loop_test(tests, a_grid_may_start_anywhere_well_below_xi, 0, 15);
    tcase_add_loop_test(tests, an_extreme_model_is_right_within_a_few_promises_or_unresolved, 0,
                        40);
}
