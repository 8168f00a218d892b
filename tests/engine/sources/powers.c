/* Double distributions of powers against their definition, over all that is allowed. */
#include "engine/models/jacobi.h"
#include "tests/engine/sources/all.h"

START_TEST(jacobi_rules_are_exact) {
    for (int step = 0; step <= 800; step++) {
        double p = step / 40.0, q = _i ? p : 0;
        sk_unit_rule rule;
        sk_gauss_jacobi(p, q, &rule);
        for (int k = 1; k < 2 * SK_RULE_POINTS; k += 10) {
            double sum = 0;
            for (int i = 0; i < SK_RULE_POINTS; i++)
                sum += rule.weight[i] * pow(rule.t[i], p + k) * pow(1 - rule.t[i], q);
            ck_assert_double_eq_tol(
                sum * tgamma(p + k + q + 2) / (tgamma(p + k + 1) * tgamma(q + 1)), 1, 1e-12);
        }
    }
}

START_TEST(random_models_match_their_definition) {
    uint64_t seed = 11 + 7919 * (uint64_t)_i;
    draw(&seed, 0, 1);
    bool extreme = _i % 2, sea = _i / 2 % 2;
    double xi = _i % 5 ? pow(10, draw(&seed, -7, -0.1)) : 1 - pow(10, draw(&seed, -3, -1));
    double b = draw(&seed, 0, extreme ? 20 : 4), t = draw(&seed, extreme ? -60 : -1, 0);
    b = _i % 3 ? b : floor(b);
    skew_term term = {1, draw(&seed, extreme ? -10 : -1, sea ? fmin(b + 0.85, 1.85) : 0.85),
                      draw(&seed, 0.1, extreme ? 60 : 12)};
    skew_part one = {.component = SKEW_UP,
                     .t_slope = 0.1,
                     .regge_slope = _i / 4 % 2 ? 0.9 : 0,
                     .model = {b, &term, 1, sea}};
    skew_grid *grid = probe_grid(xi);
    double values[PROBES] = {0};
    MUST(skew_part_add(&one, grid, SKEW_UNPOLARIZED, t, values));
    ck_assert_at_most(direct_error(&one, 1, SKEW_UP, SKEW_UNPOLARIZED, grid, t, values, 1), 1e-10);
    /* Far out, where that measure sees nothing, each value is right by itself. */
    double x = skew_grid_nodes(grid)[PROBES - 2];
    ck_assert_double_eq_tol(values[PROBES - 2] / direct_value(&one, SKEW_UNPOLARIZED, 0, xi, t, x),
                            1, 1e-9);
    skew_grid_destroy(grid);
}

START_TEST(slopes_shape_the_forward_limit) {
    skew_term term = {2, 0.5, 3};
    skew_part one = {
        .component = SKEW_UP, .t_slope = 1.2, .regge_slope = 0.9, .model = {1, &term, 1, true}};
    skew_grid *grid;
    MUST(skew_grid_create_graded(0, SKEW_FLAVORS, 3, 0, &grid));
    double *values = new_doubles(skew_grid_size(grid));
    MUST(skew_part_add(&one, grid, SKEW_UNPOLARIZED, -0.4, values));
    for (size_t i = 1; i + 1 < skew_grid_size(grid); i++) {
        double x = skew_grid_nodes(grid)[i];
        double f = 2 * exp(-0.48) * pow(fabs(x), -0.14) * pow(1 - fabs(x), 3);
        ck_assert_double_eq_tol(values[i] / copysign(f, x), 1, 1e-12);
    }
    free(values);
    skew_grid_destroy(grid);
}

START_TEST(bad_slopes_are_refused) {
    skew_term term = {2, 0.5, 3};
    skew_part one = {.component = SKEW_UP, .regge_slope = 1, .model = {1, &term, 1, false}};
    skew_grid *grid = probe_grid(0.1);
    const double BAD_T[] = {0.1, NAN, -INFINITY, -201};
    for (int i = 0; i < COUNT(BAD_T); i++)
        ck_assert_int_eq(skew_part_add(&one, grid, SKEW_UNPOLARIZED, BAD_T[i], NULL), SKEW_ERROR_T);
    one.regge_slope = -1;
    ck_assert_int_eq(skew_part_add(&one, grid, SKEW_UNPOLARIZED, -0.4, NULL), SKEW_OK);
    ck_assert_int_eq(skew_part_add(&one, grid, SKEW_UNPOLARIZED, -0.5, NULL),
                     SKEW_ERROR_MODEL_DIVERGES);
    one.t_slope = -1e4;
    ck_assert_int_eq(skew_part_add(&one, grid, SKEW_UNPOLARIZED, -0.4, (double[PROBES]){0}),
                     SKEW_ERROR_NOT_FINITE);
    one.t_slope = NAN;
    ck_assert_int_eq(skew_part_add(&one, grid, SKEW_UNPOLARIZED, 0, NULL), SKEW_ERROR_MODEL);
    skew_grid_destroy(grid);
}

void add_powers_tests(TCase *tests) {
    tcase_add_loop_test(tests, jacobi_rules_are_exact, 0, 2);
    tcase_add_loop_test(tests, random_models_match_their_definition, 0,
                        getenv("SKEW_SWEEP") ? 1500 : 48);
    tcase_add_test(tests, slopes_shape_the_forward_limit);
    tcase_add_test(tests, bad_slopes_are_refused);
}
