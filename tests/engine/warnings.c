#include "tests/engine/all.h"

/* The warnings after adding `bump`, relative to the value there or absolute if that is 0. */
static unsigned warnings_with(const scenario *setup, skew_grid *grid, skew_method method,
                              int component, size_t node, double bump) {
    table input = sample(setup, grid);
    double *value = &input.values[component][node];
    *value += bump * (*value != 0 ? *value : 1);
    table out = evolve_table(setup, grid, method, &input, NULL);
    FREE_TABLES(&input, &out);
    skew_grid_destroy(grid);
    return out.warnings;
}

static unsigned plain_warnings(const scenario *setup, skew_grid *grid, skew_method method) {
    return warnings_with(setup, grid, method, SKEW_QUARK, 0, 0);
}

static scenario singlet(double xi, double q2_from, double q2_to) {
    return standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, xi, q2_from, q2_to);
}

START_TEST(the_papers_spike_warns_downward_only) {
    static const size_t NODES[] = {102, 101, 99, 98, 103, 110, 140, 50, 3};
    scenario down = singlet(0.1, 4, 1), up = singlet(0.1, 4, 16);
    skew_method method = (skew_method)(_i % 2);
    size_t node = NODES[_i / 2];
    ck_assert_uint_eq(warnings_with(&down, log_grid(&down, 100), method, SKEW_GLUON, node, 0.003),
                      SKEW_WARNING_NOISE_AMPLIFIED);
    ck_assert_uint_eq(warnings_with(&up, log_grid(&up, 100), method, SKEW_GLUON, node, 0.003), 0);
}

START_TEST(a_cusp_is_no_spike) {
    static const int SIZES[] = {8, 12, 20, 50, 100, 300};
    uint64_t seed = 77 + 977 * (uint64_t)_i;
    draw(&seed, 0, 1);
    scenario setup = random_scenario(&seed, pow(10, draw(&seed, -4, -0.05)));
    setup.evolution.q2_from = 4;
    setup.q2_to = 1;
    unsigned warnings =
        plain_warnings(&setup, log_grid(&setup, SIZES[_i % COUNT(SIZES)]), SKEW_SPECTRAL);
    ck_assert_uint_eq(warnings & SKEW_WARNING_NOISE_AMPLIFIED, 0);
}

START_TEST(a_spike_on_the_graded_grid_is_unresolved) {
    scenario down = singlet(0.1, 4, 1), up = singlet(0.1, 4, 16);
    size_t node = 5 + 10 * (size_t)_i;
    ck_assert(warnings_with(&down, graded_grid(&down, 5), SKEW_SPECTRAL, SKEW_GLUON, node, 0.003) &
              SKEW_WARNING_NOISE_AMPLIFIED);
    ck_assert(warnings_with(&up, graded_grid(&up, 5), SKEW_SPECTRAL, SKEW_GLUON, node, 0.003) &
              SKEW_WARNING_UNRESOLVED);
}

/* Far outside the realistic range the promise may fail, but not by much without a warning. */
START_TEST(extreme_models_are_right_or_warned_of) {
    uint64_t seed = 13 + 977 * (uint64_t)_i;
    draw(&seed, 0, 1);
    scenario setup = singlet(pow(10, draw(&seed, -3, 0)), 4, _i % 3 ? 40 : draw(&seed, 0.5, 2));
    for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++) {
        double b = pow(10, draw(&seed, -1, 1.2)), a_limit = c == SKEW_GLUON ? 1 : fmin(2, b + 1);
        setup.parts[c][0] =
            (part){b,
                   1,
                   {{1, a_limit - pow(10, draw(&seed, -1, 0.6)), pow(10, draw(&seed, -0.3, 1.5))}},
                   false};
    }
    table at = probe_points(&setup);
    table out = evolve_model(&setup, graded_grid(&setup, 5), SKEW_SPECTRAL, &at);
    table reference = evolve_model(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, &at);
    if (!(out.warnings & SKEW_WARNING_UNRESOLVED))
        ck_assert_at_most(distance(setup.xi, &out, &reference), 1e-4);
    FREE_TABLES(&at, &out, &reference);
}

START_TEST(coarse_grids_and_holes_are_unresolved) {
    scenario setup = singlet(1e-4, 4, 40);
    ck_assert(plain_warnings(&setup, log_grid(&setup, 8), SKEW_SPECTRAL) & SKEW_WARNING_UNRESOLVED);
    double uniform[101], holed[101];
    for (int i = 0; i <= 100; i++) {
        uniform[i] = i / 100.0;
        holed[i] = i <= 50 ? i * 0.008 : 1 - (100 - i) * 0.008;
    }
    skew_grid *grid = NULL;
    MUST(skew_grid_create_own(setup.xi, setup.layout, uniform, 101, NULL, &grid));
    ck_assert(plain_warnings(&setup, grid, SKEW_SPECTRAL) & SKEW_WARNING_UNRESOLVED);
    setup.xi = 0.2;
    MUST(skew_grid_create_own(setup.xi, setup.layout, holed, 101, NULL, &grid));
    ck_assert(plain_warnings(&setup, grid, SKEW_SPECTRAL) & SKEW_WARNING_UNRESOLVED);
}

/* Narrow in x, but across decades of it. */
START_TEST(holes_at_small_x_are_unresolved) {
    static const double XI[] = {0, 1e-4, 1e-3};
    scenario setup = singlet(XI[_i], 4, 40);
    double x[195];
    for (int i = 0; i < COUNT(x); i++)
        x[i] = i < 100 ? 1e-7 + i * fmax(setup.xi, 1e-8) / 10 : (i - 94) / 100.0;
    skew_grid *grid = NULL;
    MUST(skew_grid_create_own(setup.xi, setup.layout, x, COUNT(x), NULL, &grid));
    ck_assert(plain_warnings(&setup, grid, SKEW_SPECTRAL) & SKEW_WARNING_UNRESOLVED);
}

START_TEST(a_flavor_that_never_evolves_is_named) {
    scenario setup = standard_scenario(SKEW_FLAVORS, SKEW_UNPOLARIZED, 0.1, 4, 40);
    setup.parts[SKEW_BOTTOM][1] = setup.parts[SKEW_UP][1];
    ck_assert_uint_eq(plain_warnings(&setup, log_grid(&setup, 20), SKEW_SPECTRAL),
                      SKEW_WARNING_INACTIVE_FLAVOR);
    setup.evolution.flavors = SKEW_VARIABLE_FLAVORS;
    ck_assert_uint_eq(plain_warnings(&setup, log_grid(&setup, 20), SKEW_SPECTRAL), 0);
}

START_TEST(known_zeros_and_parities_are_checked) {
    scenario setup = singlet(0.1, 4, 40),
             flavors = standard_scenario(SKEW_FLAVORS, SKEW_POLARIZED, 0.1, 4, 40);
    ck_assert(warnings_with(&setup, log_grid(&setup, 20), SKEW_SPECTRAL, SKEW_GLUON, 40, 0.01) &
              SKEW_WARNING_ENDPOINT_NOT_ZERO);
    ck_assert(warnings_with(&setup, log_grid(&setup, 20), SKEW_SPECTRAL, SKEW_QUARK, 0, 0.01) &
              SKEW_WARNING_SYMMETRY_VIOLATED);
    ck_assert(warnings_with(&flavors, log_grid(&flavors, 20), SKEW_SPECTRAL, SKEW_GLUON, 10, 0.01) &
              SKEW_WARNING_SYMMETRY_VIOLATED);
    ck_assert_uint_eq(plain_warnings(&flavors, log_grid(&flavors, 20), SKEW_SPECTRAL), 0);
}

START_TEST(scales_and_steps_are_checked) {
    scenario low = singlet(0.1, 0.32, 4), far_down = singlet(0.1, 1e4, 1),
             far_up = singlet(0.1, 1, 1e4);
    ck_assert_uint_eq(plain_warnings(&low, log_grid(&low, 20), SKEW_SPECTRAL),
                      SKEW_WARNING_LARGE_COUPLING);
    ck_assert(plain_warnings(&far_down, log_grid(&far_down, 20), SKEW_SPECTRAL) &
              SKEW_WARNING_NOISE_AMPLIFIED);
    ck_assert(plain_warnings(&far_up, log_grid(&far_up, 100), SKEW_SIMPSON) &
              SKEW_WARNING_TOO_FEW_STEPS);
    far_up.evolution.steps = 20;
    ck_assert_uint_eq(plain_warnings(&far_up, log_grid(&far_up, 100), SKEW_SIMPSON), 0);
    ck_assert(plain_warnings(&far_up, log_grid(&far_up, 5), SKEW_SIMPSON) &
              SKEW_WARNING_SUM_RULE_DRIFT);
}

void add_warning_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_papers_spike_warns_downward_only, 0, 18);
    tcase_add_loop_test(tests, a_cusp_is_no_spike, 0, 60);
    tcase_add_loop_test(tests, a_spike_on_the_graded_grid_is_unresolved, 0, 8);
    tcase_add_loop_test(tests, extreme_models_are_right_or_warned_of, 0, 60);
    tcase_add_test(tests, coarse_grids_and_holes_are_unresolved);
    tcase_add_loop_test(tests, holes_at_small_x_are_unresolved, 0, 3);
    tcase_add_test(tests, a_flavor_that_never_evolves_is_named);
    tcase_add_test(tests, known_zeros_and_parities_are_checked);
    tcase_add_test(tests, scales_and_steps_are_checked);
}
