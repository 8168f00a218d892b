/* What any evolution must obey, on seeded random models. */
#include "tests/engine/all.h"

static scenario seeded(int index) {
    uint64_t seed = 100 + (uint64_t)index;
    draw(&seed, 0, 1);
    return random_scenario(&seed, pow(10, draw(&seed, -4, -0.05)));
}

static void add_to(table *sum, double factor, const table *term) {
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t i = 0; sum->values[c] && i < sum->count; i++)
            sum->values[c][i] += factor * term->values[c][i];
}

START_TEST(evolution_is_linear) {
    scenario first = seeded(_i),
             second = standard_scenario(first.layout, first.spin, first.xi, 1, 1);
    skew_grid *grid = _i % 2 ? graded_grid(&first, 5) : log_grid(&first, 20);
    table a = sample(&first, grid), b = sample(&second, grid);
    table from_a = evolve_table(&first, grid, SKEW_SPECTRAL, &a, NULL);
    table from_b = evolve_table(&first, grid, SKEW_SPECTRAL, &b, NULL);
    add_to(&a, -2.5, &b);
    add_to(&from_a, -2.5, &from_b);
    table from_sum = evolve_table(&first, grid, SKEW_SPECTRAL, &a, NULL);
    ck_assert_at_most(distance(first.xi, &from_sum, &from_a), 1e-11);
    FREE_TABLES(&a, &b, &from_a, &from_b, &from_sum);
    skew_grid_destroy(grid);
}

/* Evolves 1 -> 4 -> q2 in two calls, and 1 -> q2 in one. */
static double detour_error(int index, double q2, int digits) {
    scenario setup = seeded(index);
    setup.evolution = skew_evolution_default(1);
    setup.evolution.flavors = SKEW_VARIABLE_FLAVORS;
    skew_grid *grid = graded_grid(&setup, digits);
    table input = sample(&setup, grid);
    setup.q2_to = q2;
    table direct = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, NULL);
    setup.q2_to = 4;
    table middle = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, NULL);
    setup.evolution.q2_from = 4;
    setup.q2_to = q2;
    table end = evolve_table(&setup, grid, SKEW_SPECTRAL, &middle, NULL);
    double error = distance(setup.xi, &end, &direct);
    FREE_TABLES(&input, &direct, &middle, &end);
    skew_grid_destroy(grid);
    return error;
}

START_TEST(two_steps_equal_one) {
    ck_assert_at_most(detour_error(_i, 300, 3 + _i % 5), 1e-10);
}

START_TEST(up_then_down_returns_the_input) {
    ck_assert_at_most(detour_error(_i, 1, 3 + _i % 5), 1e-9);
}

START_TEST(no_distance_changes_no_bit) {
    scenario setup = seeded(_i);
    setup.q2_to = setup.evolution.q2_from;
    skew_grid *grid = log_grid(&setup, 7);
    table input = sample(&setup, grid);
    table out = evolve_table(&setup, grid, (skew_method)(_i % 2), &input, NULL);
    ck_assert_double_eq(distance(setup.xi, &out, &input), 0);
    FREE_TABLES(&input, &out);
    skew_grid_destroy(grid);
}

/* The kernels at xi = 0 and 1 are special cases in the code, but not in the physics. */
START_TEST(both_limits_are_continuous) {
    bool forward = _i % 2;
    scenario limit = standard_scenario(SKEW_FLAVORS, (skew_spin)(_i / 2), forward ? 0 : 1, 4, 40);
    scenario near = limit;
    near.xi = forward ? 1e-14 : 1 - 1e-9;
    const double x[] = {-0.9, -0.3, -1e-3, 1e-5, 0.01, 0.2, 0.6, 0.99};
    table at = new_table(limit.layout, x, COUNT(x));
    table exact = evolve_model(&limit, graded_grid(&limit, 7), SKEW_SPECTRAL, &at);
    table close = evolve_model(&near, graded_grid(&near, 7), SKEW_SPECTRAL, &at);
    ck_assert_at_most(distance(limit.xi, &close, &exact), 1e-7);
    FREE_TABLES(&at, &exact, &close);
}

void add_property_tests(TCase *tests) {
    tcase_add_loop_test(tests, evolution_is_linear, 0, 10);
    tcase_add_loop_test(tests, two_steps_equal_one, 0, 10);
    tcase_add_loop_test(tests, up_then_down_returns_the_input, 0, 10);
    tcase_add_loop_test(tests, no_distance_changes_no_bit, 0, 6);
    tcase_add_loop_test(tests, both_limits_are_continuous, 0, 6);
}
