/* The Goloskokov-Kroll model against values of an independent calculation, and its sum rules. */
#include "tests/engine/sources/all.h"

static void sample_gk16(skew_gk16_gpd gpd, double q2, double t, const skew_grid *grid,
                        double *const values[SKEW_COMPONENTS]) {
    skew_source *source;
    MUST(skew_source_create_gk16(gpd, q2, &source));
    for (const skew_part *one = source->parts; one < source->parts + source->count; one++)
        MUST(skew_part_add(one, grid, skew_gk16_spin(gpd), t, values[one->component]));
    skew_source_destroy(source);
}

START_TEST(check_values) {
    /* At xi = 0.1, t = -0.3 and Q^2 = 10: u, d, s and the gluon, each at x = 0.05 and 0.1. */
    /* clang-format off */
    static const double VALUES[][8] = {
        {4.697446498, 3.635220254, 3.510979543, 2.378141908, 1.153783299, 0.4669096671, 1.279881766, 0.7435866836},
        {0.9801774215, 1.730580487, -5.775217177, -4.011713034, -1.949300832, -0.8463461285, 0.4675741551, 0.3147291699},
        {1.825466810, 1.761527025, -0.7364718981, -0.6762696179, 0, 0, 0.1416181436, 0.2131904640},
        {41.09210608, 16.49380700, -12.70059087, 4.712516286},
        {1.174356995, 1.568358784, -0.1170171557, -0.1322745310},
        {4.728853160, 4.313739435, 3.322268747, 2.916989305},
    };
    /* clang-format on */
    static const skew_component ORDER[] = {SKEW_UP, SKEW_DOWN, SKEW_STRANGE, SKEW_GLUON};
    double values[4][PROBES] = {{0}};
    skew_grid *grid = probe_grid(0.1);
    sample_gk16((skew_gk16_gpd)_i, 10, -0.3, grid,
                (double *[SKEW_COMPONENTS]){values[0], values[1], values[2], values[3]});
    for (int k = 0; k < 8; k++)
        ck_assert_at_most(fabs(values[ORDER[k / 2]][PROBES / 2 + (k % 2 ? 3 : 1)] - VALUES[_i][k]),
                          5e-10 * fabs(VALUES[_i][k]));
    /* PARTONS has this gluon even. */
    if (_i == SKEW_GK16_H_TILDE)
        ck_assert_double_eq_tol(values[SKEW_GLUON][PROBES / 2 - 1], -VALUES[_i][6], 1e-10);
    skew_grid_destroy(grid);
}

/* The closed forms of other codes cancel at small xi, and fail where the sea has a = 1. */
START_TEST(digits_hold_at_the_edges) {
    static const struct {
        double xi, t, q2;
    } CASES[] = {{1e-7, -0.1, 4}, {1e-4, -0.1 / 0.15, 4}, {0.9, -20, 1}, {1e-3, 0, 1e6}};
    skew_gk16_gpd gpd = (skew_gk16_gpd)(_i / 4 == 3 ? SKEW_GK16_H_T : _i / 4);
    double t = CASES[_i % 4].t, values[4][PROBES] = {{0}};
    skew_grid *grid = probe_grid(CASES[_i % 4].xi);
    skew_source *source;
    MUST(skew_source_create_gk16(gpd, CASES[_i % 4].q2, &source));
    sample_gk16(gpd, CASES[_i % 4].q2, t, grid,
                (double *[SKEW_COMPONENTS]){values[0], values[1], values[2], values[3]});
    for (skew_component c = SKEW_GLUON; c <= SKEW_DOWN; c++)
        ck_assert_at_most(direct_error(source->parts, source->count, c, skew_gk16_spin(gpd), grid,
                                       t, values[c], 1),
                          1e-9);
    skew_source_destroy(source);
    skew_grid_destroy(grid);
}

START_TEST(axial_charges_hold_at_every_scale) {
    scenario setup = standard_scenario(SKEW_FLAVORS, SKEW_POLARIZED, 0.2, 4, 4);
    skew_grid *grid = graded_grid(&setup, 5);
    table input = new_table(SKEW_FLAVORS, skew_grid_nodes(grid), skew_grid_size(grid));
    sample_gk16(SKEW_GK16_H_TILDE, _i ? 300 : 2, 0, grid, input.values);
    table out = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, NULL);
    ck_assert_double_eq_tol(out.summary.sum_rules[SKEW_UP].before, 0.926, 1e-6);
    ck_assert_double_eq_tol(out.summary.sum_rules[SKEW_DOWN].before, -0.341, 1e-6);
    FREE_TABLES(&input, &out);
    skew_grid_destroy(grid);
}

/* P, from the value at x = 0. */
static double pole_at(double xi, double t, double q2) {
    skew_part pole = {.kind = SKEW_PART_PION_POLE, .component = SKEW_UP, .pole_q2 = q2};
    skew_grid *grid = probe_grid(xi);
    double values[PROBES] = {0};
    MUST(skew_part_add(&pole, grid, SKEW_POLARIZED, t, values));
    skew_grid_destroy(grid);
    return values[PROBES / 2] * xi / 0.75;
}

START_TEST(the_pion_pole_starts_at_the_edge_of_phase_space) {
    const double m2 = 0.1349766 * 0.1349766, mass = 0.938272013;
    ck_assert_double_eq_tol(pole_at(0.1, -0.3, 10), 3.379522929, 1e-9);
    /* t0 tends to -(2 xi M)^2 at small xi. */
    double xi = 1e-7, t0 = -4 * xi * xi * mass * mass;
    ck_assert_double_eq(pole_at(xi, 0.9999 * t0, 10), 0);
    ck_assert_double_eq_tol(pole_at(xi, 1.0001 * t0, 10),
                            sqrt(2) * mass * 0.131 * 13.4 * (1 / m2 - 1 / (0.51 * 0.51)), 1e-7);
    ck_assert_double_eq(pole_at(0.1, 0, 10), 0);
    ck_assert_double_eq(pole_at(0.9, -2, 1), 0);  /* w > 1 */
    ck_assert_double_eq(pole_at(0.1, -40, 4), 0); /* xB < 0 */
}

START_TEST(scales_outside_the_model_are_refused) {
    skew_source *source;
    const double BAD[] = {0.99, 1.1e6, NAN};
    for (int i = 0; i < COUNT(BAD); i++)
        ck_assert_int_eq(skew_source_create_gk16(SKEW_GK16_H, BAD[i], &source),
                         SKEW_ERROR_SOURCE_SCALE);
    ck_assert_int_eq(skew_source_create_gk16((skew_gk16_gpd)6, 4, &source), SKEW_ERROR_ARGUMENT);
}

void add_gk16_tests(TCase *tests) {
    tcase_add_loop_test(tests, check_values, 0, 6);
    tcase_add_loop_test(tests, digits_hold_at_the_edges, 0, 16);
    tcase_add_loop_test(tests, axial_charges_hold_at_every_scale, 0, 2);
    tcase_add_test(tests, the_pion_pole_starts_at_the_edge_of_phase_space);
    tcase_add_test(tests, scales_outside_the_model_are_refused);
}
