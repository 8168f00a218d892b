/* A finding names what was done to the input. */
#include "tests/engine/accuracy/all.h"

/* Adds `height`, relative to the peak in the error measure, at a node. Destroys the grid. */
static void assert_spike_is_found(const scenario *setup, skew_grid *grid, skew_component c,
                                  size_t node, double height, skew_warning warning) {
    table input = sample(setup, grid);
    double peak = 0, x = input.x[node];
    for (size_t i = 0; i < input.count; i++)
        peak = fmax(peak, (c == SKEW_GLUON ? 1 : fabs(input.x[i]) + setup->xi) *
                              fabs(input.values[c][i]));
    input.values[c][node] += height * peak / (c == SKEW_GLUON ? 1 : fabs(x) + setup->xi);
    diagnosed run = evolve_diagnosed(setup, grid, &input, NULL);
    const skew_finding *found = finding_of(&run, warning);
    ck_assert_ptr_nonnull(found);
    ck_assert(run.out.warnings & warning);
    ck_assert_int_eq(found->component, c);
    ck_assert_double_eq_tol(found->x, x, 1e-9);
    ck_assert_double_eq_tol(found->size / height, 1, 0.2);
    FREE_TABLES(&input, &run.out);
    skew_grid_destroy(grid);
}

START_TEST(a_spike_on_the_log_grid_is_found_also_at_xi_and_0) {
    static const size_t NODES[] = {0, 1, 2, 3, 50, 97, 98, 99, 100, 101, 102, 103, 150};
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0.1, 4, 1);
    skew_component c = (skew_component)(_i % 2);
    assert_spike_is_found(&setup, log_grid(&setup, 100), c, NODES[_i / 2],
                          c == SKEW_GLUON ? 0.003 : 0.03, SKEW_WARNING_NOISE_AMPLIFIED);
}

START_TEST(a_spike_on_an_own_grid_is_found_on_its_side) {
    static const size_t NODES[] = {30, 68, 70, 72, 99, 100, 130, 132, 170};
    scenario setup = standard_scenario(SKEW_FLAVORS, SKEW_POLARIZED, 0.3, 4, 2);
    double x[201];
    for (int i = 0; i < COUNT(x); i++)
        x[i] = (100 - i) / 100.0;
    assert_spike_is_found(&setup, own_nodes(&setup, x, COUNT(x)), SKEW_UP, NODES[_i], 0.06,
                          SKEW_WARNING_NOISE_AMPLIFIED);
}

START_TEST(a_spike_on_the_graded_grid_is_found_on_its_side) {
    scenario setup = standard_scenario(SKEW_NON_SINGLET, SKEW_UNPOLARIZED, 0.1, 4, 40);
    assert_spike_is_found(&setup, graded_grid(&setup, 5), SKEW_QUARK, 17 + 23 * (size_t)_i, 0.003,
                          SKEW_WARNING_UNRESOLVED);
}

START_TEST(a_value_that_must_be_zero_is_found) {
    scenario setup =
        standard_scenario(_i ? SKEW_SINGLET : SKEW_FLAVORS, SKEW_UNPOLARIZED, 0.1, 4, 40);
    assert_spike_is_found(&setup, log_grid(&setup, 20), SKEW_QUARK, 0, 0.01,
                          _i ? SKEW_WARNING_SYMMETRY_VIOLATED : SKEW_WARNING_ENDPOINT_NOT_ZERO);
}

START_TEST(a_grid_names_the_cusp_that_it_has_no_node_near) {
    static const double XI[] = {0.3, 0.301, 0.325};
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, XI[_i], 4, 40);
    double x[21];
    for (int i = 0; i < COUNT(x); i++)
        x[i] = i / 20.0;
    skew_grid *grid = own_nodes(&setup, x, COUNT(x));
    table input = sample(&setup, grid);
    diagnosed run = evolve_diagnosed(&setup, grid, &input, NULL);
    const skew_finding *found = finding_of(&run, SKEW_WARNING_NO_NODE_NEAR_XI);
    ck_assert(_i == 2 ? found && found->x == setup.xi && found->component == SKEW_COMPONENTS
                      : !found);
    FREE_TABLES(&input, &run.out);
    skew_grid_destroy(grid);
}

void add_place_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_spike_on_the_log_grid_is_found_also_at_xi_and_0, 0, 26);
    tcase_add_loop_test(tests, a_spike_on_an_own_grid_is_found_on_its_side, 0, 9);
    tcase_add_loop_test(tests, a_spike_on_the_graded_grid_is_found_on_its_side, 0, 9);
    tcase_add_loop_test(tests, a_value_that_must_be_zero_is_found, 0, 2);
    tcase_add_loop_test(tests, a_grid_names_the_cusp_that_it_has_no_node_near, 0, 3);
}
