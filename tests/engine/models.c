/* Double distributions and form factors against closed forms. */
#include "tests/engine/all.h"

/* With b = 1 and c = 3 the integrand is beta^-a times a quadratic. Dropping the lower end where it
 * is 0 continues the result to a > 1, which is right for the odd combination. */
static long double closed_form(long double a, long double xi, long double x) {
    long double low = (x - xi) / (1 - xi), high = (x + xi) / (1 + xi), sum = 0;
    long double coefficients[] = {-low * high, low + high, -1};
    for (int k = 0; k < 3 && high > 0; k++)
        sum += coefficients[k] / (k + 1 - a) *
               (powl(high, k + 1 - a) - (low > 0 ? powl(low, k + 1 - a) : 0));
    return 0.75L * (1 - xi * xi) / (xi * xi * xi) * sum;
}

START_TEST(models_match_their_closed_form) {
    static const double A[] = {-0.7, 0.2, 0.97, 1.1, 1.8}, XI[] = {0.01, 0.3, 0.99};
    double a = A[_i % 5], xi = XI[_i / 5];
    scenario setup = {.xi = xi, .layout = SKEW_NON_SINGLET};
    setup.parts[SKEW_QUARK][0] = (part){1, 1, {{1, a, 3}}, a > 1};
    skew_grid *grid = graded_grid(&setup, 3);
    table ours = sample(&setup, grid), exact = new_table(setup.layout, ours.x, ours.count);
    for (size_t i = 0; i < exact.count; i++)
        exact.values[SKEW_QUARK][i] =
            (double)(closed_form(a, xi, ours.x[i]) - (a > 1 ? closed_form(a, xi, -ours.x[i]) : 0));
    ck_assert_at_most(distance(xi, &ours, &exact), 1e-9);
    FREE_TABLES(&ours, &exact);
    skew_grid_destroy(grid);
}

static double beta_function(double p, double q) {
    return tgamma(p) * tgamma(q) / tgamma(p + q);
}

/* Polynomiality: for any profile, the lowest moments do not depend on xi. */
START_TEST(models_keep_their_forward_moments) {
    uint64_t seed = 5 + 977 * (uint64_t)_i;
    draw(&seed, 0, 1);
    bool sea = _i % 2;
    double b = draw(&seed, 0.8, _i % 3 ? 3 : 12), c = draw(&seed, 2, _i % 3 ? 8 : 25);
    double a = _i == 1 ? 1 : sea ? draw(&seed, 0.5, 1.4) : draw(&seed, -3, 0.8);
    scenario setup = standard_scenario(sea ? SKEW_SINGLET : SKEW_NON_SINGLET, SKEW_UNPOLARIZED,
                                       _i < 4 ? 1 : pow(10, draw(&seed, -6, 0)), 4, 4);
    memset(setup.parts, 0, sizeof setup.parts);
    setup.parts[SKEW_QUARK][0] = (part){b, 1, {{1, a, c}}, false};
    table out = evolve_model(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, NULL);
    double exact = beta_function((sea ? 2 : 1) - a, c + 1);
    ck_assert_double_eq_tol(out.summary.sum_rules[sea ? 0 : SKEW_QUARK].before / exact, 1, 1e-9);
    free_table(&out);
}

START_TEST(divergent_models_are_refused) {
    scenario setup = {.xi = 0.1, .layout = SKEW_FLAVORS};
    skew_grid *grid = log_grid(&setup, 5);
    skew_term term = {1, 1.1, 5};
    skew_model valence = {1, &term, 1, false}, sea = {1, &term, 1, true},
               flat = {0, &term, 1, true};
    ck_assert_int_eq(skew_model_add(&sea, grid, SKEW_UNPOLARIZED, SKEW_UP, NULL), SKEW_OK);
    ck_assert_int_eq(skew_model_add(&sea, grid, SKEW_POLARIZED, SKEW_GLUON, NULL), SKEW_OK);
    ck_assert_int_eq(skew_model_add(&valence, grid, SKEW_UNPOLARIZED, SKEW_UP, NULL),
                     SKEW_ERROR_MODEL_DIVERGES);
    ck_assert_int_eq(skew_model_add(&sea, grid, SKEW_POLARIZED, SKEW_UP, NULL),
                     SKEW_ERROR_MODEL_DIVERGES);
    ck_assert_int_eq(skew_model_add(&sea, grid, SKEW_UNPOLARIZED, SKEW_GLUON, NULL),
                     SKEW_ERROR_MODEL_DIVERGES);
    ck_assert_int_eq(skew_model_add(&flat, grid, SKEW_UNPOLARIZED, SKEW_UP, NULL),
                     SKEW_ERROR_MODEL_DIVERGES);
    term.c = 0;
    ck_assert_int_eq(skew_model_add(&sea, grid, SKEW_UNPOLARIZED, SKEW_UP, NULL), SKEW_ERROR_MODEL);
    skew_grid_destroy(grid);
}

START_TEST(form_factors_of_polynomials) {
    bool polarized = _i % 2, simpson = _i / 2 % 2;
    double xi = _i / 4 ? 0.7 : 0.2, logarithm = log((1 + xi) / (1 - xi)), rest = 1 - xi * xi;
    scenario setup = standard_scenario(SKEW_SINGLET, (skew_spin)polarized, xi, 4, 4);
    skew_grid *grid = simpson ? log_grid(&setup, 201) : graded_grid(&setup, 7);
    table input = new_table(setup.layout, skew_grid_nodes(grid), skew_grid_size(grid));
    for (size_t i = 0; i < input.count; i++)
        input.values[SKEW_QUARK][i] = (polarized ? 1 : input.x[i]) * (1 - input.x[i] * input.x[i]);
    table out = evolve_table(&setup, grid, (skew_method)simpson, &input, NULL);
    double re =
        polarized ? 2 * xi + rest * logarithm : 2 * xi * xi - 4.0 / 3 + xi * rest * logarithm;
    ck_assert_double_eq_tol(out.summary.cff_re, re, 1e-7);
    ck_assert_double_eq_tol(out.summary.cff_im, M_PI * (polarized ? 1 : xi) * rest, 1e-14);
    FREE_TABLES(&input, &out);
    skew_grid_destroy(grid);
}

void add_model_tests(TCase *tests) {
    tcase_add_loop_test(tests, models_match_their_closed_form, 0, 15);
    tcase_add_loop_test(tests, models_keep_their_forward_moments, 0, 24);
    tcase_add_test(tests, divergent_models_are_refused);
    tcase_add_loop_test(tests, form_factors_of_polynomials, 0, 8);
}
