#include "tests/engine/all.h"

#include <stdio.h>

static skew_grid *own_grid(const scenario *setup, const double *x, size_t count) {
    skew_grid *grid = NULL;
    MUST(skew_grid_create_own(setup->xi, setup->layout, x, count, NULL, &grid));
    return grid;
}

START_TEST(the_log_grid_exists_at_every_xi) {
    static const double XI[] = {1e-9, 0.1, 0.5 - 1e-13, 0.5, 2.0 / 3, 0.8, 0.9999};
    scenario setup = {.xi = XI[_i], .layout = SKEW_NON_SINGLET};
    skew_grid *grid = log_grid(&setup, 10);
    const double *x = skew_grid_nodes(grid) + 20;
    long double r = (1 - (long double)setup.xi) / setup.xi;
    ck_assert_uint_eq(skew_grid_size(grid), 41);
    ck_assert(x[0] == 0 && x[10] == setup.xi && x[20] == 1);
    for (int i = 1; i <= 20; i++) {
        long double exact = fabsl(r - 1) < 1e-9 ? i / 20.0 : (powl(r, i / 10.0L) - 1) / (r * r - 1);
        ck_assert_double_eq_tol(x[i] / (double)exact, 1, 1e-12);
        ck_assert_double_eq(x[-i], -x[i]);
    }
    skew_grid_destroy(grid);
}

/* A count that no log grid has, so that graded values sent without their grid are refused. */
START_TEST(graded_nodes_ascend_and_are_even_in_number) {
    for (int i = 0; i <= 120; i++) {
        double near = pow(10, -0.3 - (i % 2 ? 13.7 : 8.69) * i / 120);
        scenario setup = {.xi = i % 2 ? near : 1 - near, .layout = SKEW_SINGLET};
        skew_grid *grid = graded_grid(&setup, _i);
        const double *x = skew_grid_nodes(grid);
        ck_assert_uint_eq(skew_grid_size(grid) % 2, 0);
        int ascending = 1, at_xi = 0;
        for (size_t k = 1; k < skew_grid_size(grid); k++) {
            ascending &= x[k] > x[k - 1];
            at_xi += x[k] == setup.xi;
        }
        ck_assert_msg(ascending && at_xi == 1, "xi = %.12g", setup.xi);
        skew_grid_destroy(grid);
    }
}

START_TEST(the_forward_grid_starts_at_any_x_min) {
    static const double X_MIN[] = {1e-14, 1e-7, 1e-3, 0.05, 0.15, 0.3, 0.6, 0.9};
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0, 4, 100);
    skew_grid *grid = NULL;
    MUST(skew_grid_create_graded(0, setup.layout, 6, X_MIN[_i], &grid));
    ck_assert_double_eq(skew_grid_nodes(grid)[0], X_MIN[_i]);
    ck_assert_int_eq(skew_grid_check_output(grid, 0.99 * X_MIN[_i]), SKEW_ERROR_OUTPUT_X);
    double x[] = {fmax(X_MIN[_i], 1e-7), fmax(X_MIN[_i], 0.2), fmax(X_MIN[_i], 0.7), 0.95};
    table at = new_table(setup.layout, x, COUNT(x));
    table out = evolve_model(&setup, grid, SKEW_SPECTRAL, &at);
    table reference = evolve_model(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, &at);
    ck_assert_at_most(distance(0, &out, &reference), 1e-6);
    FREE_TABLES(&at, &out, &reference);
}

typedef struct {
    double xi, tolerance;
    skew_layout layout;
    size_t count;
    double (*node)(double s); /* s runs from 0 to 1 */
} own_case;

static double uniform(double s) {
    return s;
}

static double descending(double s) {
    return 1 - 2 * s;
}

static double cell_centres(double s) {
    return 0.0025 + 0.995 * s;
}

static double stops_short(double s) {
    return -0.9 + 1.8 * s;
}

static double geometric(double s) {
    return pow(1e-5, 1 - s);
}

static double geometric_with_zero(double s) {
    return s == 0 ? 0 : geometric(s);
}

static double chebyshev(double s) {
    return -cos(M_PI * s);
}

static double mirrored_geometric(double s) {
    return copysign(geometric(fabs(2 * s - 1)), s - 0.5);
}

static double les_houches(double s) {
    static const double X[] = {1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9};
    return X[lround(10 * s)];
}

static const own_case OWN_CASES[] = {
    {0, 1e-2, SKEW_SINGLET, 11, les_houches},
    {0.25, 2e-3, SKEW_SINGLET, 201, uniform},
    {0.237, 1e-2, SKEW_SINGLET, 200, cell_centres},
    {0.3, 1e-3, SKEW_NON_SINGLET, 401, descending},
    {0.3, 2e-3, SKEW_NON_SINGLET, 361, stops_short},
    {0.4, 1e-2, SKEW_FLAVORS, 300, chebyshev},
    {1e-3, 3e-2, SKEW_SINGLET, 200, geometric_with_zero},
    {0, 1e-4, SKEW_SINGLET, 150, geometric},
    {0, 1e-4, SKEW_FLAVORS, 300, mirrored_geometric},
    {1, 2e-3, SKEW_SINGLET, 401, uniform},
};

START_TEST(own_grids_agree_with_the_graded_one) {
    const own_case *own = &OWN_CASES[_i];
    scenario setup = standard_scenario(own->layout, SKEW_UNPOLARIZED, own->xi, 4, 40);
    double *x = new_doubles(own->count);
    for (size_t i = 0; i < own->count; i++)
        x[i] = own->node((double)i / (double)(own->count - 1));
    table out = evolve_model(&setup, own_grid(&setup, x, own->count), SKEW_SPECTRAL, NULL);
    table reference = evolve_model(&setup, graded_grid(&setup, 7), SKEW_SPECTRAL, &out);
    ck_assert_mem_eq(out.x, x, own->count * sizeof *x);
    ck_assert_at_most(distance(setup.xi, &out, &reference), own->tolerance);
    ck_assert_uint_eq(out.warnings, 0);
    free(x);
    FREE_TABLES(&out, &reference);
}

/* Our own nodes, saved in descending order and the log grid's to six digits, are still ours. */
START_TEST(known_grids_are_recognised) {
    scenario setup = standard_scenario((skew_layout)(_i / 2), SKEW_UNPOLARIZED, 0.012345678, 4, 40);
    bool graded = _i % 2;
    skew_method method = graded ? SKEW_SPECTRAL : SKEW_SIMPSON;
    table clean =
        evolve_model(&setup, graded ? graded_grid(&setup, 4) : log_grid(&setup, 20), method, NULL);
    double *x = new_doubles(clean.count);
    for (size_t i = 0; i < clean.count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%.*g", graded ? 17 : 6, clean.x[clean.count - 1 - i]);
        x[i] = strtod(text, NULL);
    }
    table saved = evolve_model(&setup, own_grid(&setup, x, clean.count), method, &clean);
    ck_assert_at_most(distance(setup.xi, &saved, &clean), 1e-10);
    free(x);
    FREE_TABLES(&clean, &saved);
}

START_TEST(bad_own_grids_name_their_node) {
    static const struct {
        double xi, x[6];
        skew_status status;
        size_t fault;
    } BAD[] = {
        {0.1, {0, 0.2, 0.2, 0.6, 0.8, 1}, SKEW_ERROR_GRID_ORDER, 2},
        {0.1, {0, 0.2, 0.4, 0.6, 0.8, 1.1}, SKEW_ERROR_GRID_RANGE, 5},
        {0.1, {-0.2, 0.2, 0.4, 0.6, 0.8, 1}, SKEW_ERROR_GRID_RANGE, 0},
        {0.1, {0, 0.2, NAN, 0.6, 0.8, 1}, SKEW_ERROR_GRID_RANGE, 2},
        {0.1, {0, 0.1, 0.2, 0.3, 0.4, 0.5}, SKEW_ERROR_GRID_GAP, 5},
        {0.6, {1, 0.9, 0.8, 0.7, 0.6, 0.5}, SKEW_ERROR_GRID_GAP, 5},
        {0, {0, 0.2, 0.4, 0.6, 0.8, 1}, SKEW_ERROR_GRID_RANGE, 0},
    };
    skew_grid *grid = NULL;
    size_t fault = 99;
    ck_assert_int_eq(skew_grid_create_own(BAD[_i].xi, SKEW_SINGLET, BAD[_i].x, 6, &fault, &grid),
                     BAD[_i].status);
    ck_assert_uint_eq(fault, BAD[_i].fault);
    ck_assert_ptr_null(grid);
}

/* Against the whole GPD on a graded grid. The last layout is a non-singlet without x < 0. */
START_TEST(a_grid_that_starts_above_xi_is_evolved_on_its_own_range) {
    enum { HALF = 141 };
    static const double FIRST[] = {0.1, 0.10001, 0.3};
    bool one_sided = _i % 4 == 3;
    scenario setup =
        standard_scenario((skew_layout)(_i % 4 % 3), (skew_spin)(_i / 8 % 2), 0.1, 4, 40);
    setup.order = _i / 4 % 2 ? SKEW_NLO : SKEW_LO;
    double both[2 * HALF], first = FIRST[_i / 8];
    for (int i = 0; i < HALF; i++) {
        both[HALF + i] = first + (1 - first) * pow(i / (HALF - 1.0), 2);
        both[HALF - 1 - i] = -both[HALF + i];
    }
    size_t skipped = one_sided || setup.layout == SKEW_SINGLET ? HALF : 0;
    skew_grid *grid = own_grid(&setup, both + skipped, COUNT(both) - skipped);
    ck_assert(skew_grid_starts_above_xi(grid));
    ck_assert_int_eq(skew_grid_check_output(grid, 0.99 * first), SKEW_ERROR_OUTPUT_X);
    ck_assert((skew_grid_check_output(grid, -0.5) == SKEW_OK) == (skipped == 0));
    table out = evolve_model(&setup, grid, SKEW_SPECTRAL, NULL);
    table exact = evolve_model(&setup, graded_grid(&setup, 7), SKEW_SPECTRAL, &out);
    ck_assert_at_most(distance(setup.xi, &out, &exact), first < 0.2 ? 1e-4 : 1e-6);
    ck_assert_uint_eq(out.warnings,
                      one_sided && setup.order == SKEW_NLO ? SKEW_WARNING_MISSING_RANGE : 0);
    ck_assert(out.summary.cff_re == 0 && out.summary.sum_rules[0].after == 0);
    FREE_TABLES(&out, &exact);
}

void add_grid_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_grid_that_starts_above_xi_is_evolved_on_its_own_range, 0, 24);
    tcase_add_loop_test(tests, the_log_grid_exists_at_every_xi, 0, 7);
    tcase_add_loop_test(tests, graded_nodes_ascend_and_are_even_in_number, 3, 8);
    tcase_add_loop_test(tests, the_forward_grid_starts_at_any_x_min, 0, 8);
    tcase_add_loop_test(tests, own_grids_agree_with_the_graded_one, 0, COUNT(OWN_CASES));
    tcase_add_loop_test(tests, known_grids_are_recognised, 0, 6);
    tcase_add_loop_test(tests, bad_own_grids_name_their_node, 0, 7);
}
