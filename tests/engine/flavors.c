#include "tests/engine/all.h"

static double peak(const table *gpd, int component) {
    double largest = 0;
    for (size_t i = 0; i < gpd->count; i++)
        largest = fmax(largest, fabs(gpd->values[component][i]));
    return largest;
}

static scenario proton(skew_spin spin, int flavors, double q2_from, double q2_to) {
    scenario setup = standard_scenario(SKEW_FLAVORS, spin, 0.05, q2_from, q2_to);
    setup.evolution.flavors = flavors;
    return setup;
}

static table singlet_of(const table *flavors, skew_spin spin) {
    size_t origin = flavors->count / 2;
    table singlet = new_table(SKEW_SINGLET, flavors->x + origin, origin + 1);
    for (size_t i = 0; i <= origin; i++) {
        singlet.values[SKEW_GLUON][i] = flavors->values[SKEW_GLUON][origin + i];
        for (int c = SKEW_DOWN; c <= SKEW_TOP; c++)
            singlet.values[SKEW_QUARK][i] +=
                flavors->values[c][origin + i] +
                (spin == SKEW_POLARIZED ? 1 : -1) * flavors->values[c][origin - i];
    }
    return singlet;
}

static table u_minus_d_of(const table *flavors, skew_spin spin) {
    (void)spin;
    table difference = new_table(SKEW_NON_SINGLET, flavors->x, flavors->count);
    for (size_t i = 0; i < flavors->count; i++)
        difference.values[SKEW_QUARK][i] =
            flavors->values[SKEW_UP][i] - flavors->values[SKEW_DOWN][i];
    return difference;
}

/* The other two layouts are tested against exact moments; this ties the flavors to them. */
START_TEST(combinations_evolve_as_their_own_layouts) {
    static const int FLAVORS[] = {3, 4, 6, SKEW_VARIABLE_FLAVORS};
    bool singlet = _i % 2;
    table (*combine)(const table *, skew_spin) = singlet ? singlet_of : u_minus_d_of;
    scenario setup = proton((skew_spin)(_i / 2 % 3), FLAVORS[_i / 6], 1, 500), other = setup;
    other.layout = singlet ? SKEW_SINGLET : SKEW_NON_SINGLET;
    skew_grid *grid = graded_grid(&setup, 4), *other_grid = graded_grid(&other, 4);
    table input = sample(&setup, grid),
          out = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, NULL);
    table before = combine(&input, setup.spin), after = combine(&out, setup.spin);
    table direct = evolve_table(&other, other_grid, SKEW_SPECTRAL, &before, NULL);
    ck_assert_at_most(distance(setup.xi, &after, &direct), 1e-10);
    ck_assert_at_most(worst_drift(&out), 1e-5);
    FREE_TABLES(&input, &out, &before, &after, &direct);
    skew_grid_destroy(grid);
    skew_grid_destroy(other_grid);
}

START_TEST(a_heavy_quark_is_exactly_zero_until_its_threshold) {
    static const double SCALES[] = {1.5, 1.3 * 1.3, 1.7, 4.3 * 4.3, 19};
    scenario setup = proton(SKEW_UNPOLARIZED, SKEW_VARIABLE_FLAVORS, 1, SCALES[_i]);
    table out = evolve_model(&setup, graded_grid(&setup, 3), SKEW_SPECTRAL, NULL);
    ck_assert_int_eq(peak(&out, SKEW_CHARM) > 0, _i >= 2);
    ck_assert_int_eq(peak(&out, SKEW_BOTTOM) > 0, _i >= 4);
    ck_assert_double_eq(peak(&out, SKEW_TOP), 0);
    free_table(&out);
}

START_TEST(an_inactive_flavor_stays_and_feeds_nothing) {
    scenario plain = proton((skew_spin)_i, SKEW_VARIABLE_FLAVORS, 10, 1), given = plain;
    given.parts[SKEW_BOTTOM][0] = given.parts[SKEW_UP][0];
    skew_grid *grid = graded_grid(&given, 4);
    table input = sample(&given, grid),
          out = evolve_table(&given, grid, SKEW_SPECTRAL, &input, NULL);
    table without = evolve_model(&plain, grid, SKEW_SPECTRAL, NULL);
    memcpy(without.values[SKEW_BOTTOM], input.values[SKEW_BOTTOM], input.count * sizeof(double));
    ck_assert_double_gt(peak(&out, SKEW_BOTTOM), 0);
    ck_assert_at_most(distance(given.xi, &out, &without), 1e-11);
    ck_assert_at_most(worst_drift(&out), 1e-5);
    FREE_TABLES(&input, &out, &without);
}

void add_flavor_tests(TCase *tests) {
    tcase_add_loop_test(tests, combinations_evolve_as_their_own_layouts, 0, 24);
    tcase_add_loop_test(tests, a_heavy_quark_is_exactly_zero_until_its_threshold, 0, 5);
    tcase_add_loop_test(tests, an_inactive_flavor_stays_and_feeds_nothing, 0, 3);
}
