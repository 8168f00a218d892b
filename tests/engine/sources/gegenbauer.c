/* Gegenbauer terms are eigenfunctions of the leading order, so their evolution is known exactly. */
#include "tests/engine/sources/all.h"

/* With nf = 3 and tau = 0.1, by a one-loop coupling. */
static scenario for_a_tenth(skew_layout layout, skew_spin spin, double xi) {
    double b0 = 27 / (12 * M_PI), alpha = 0.3;
    scenario setup =
        standard_scenario(layout, spin, xi, 4, 4 * exp(expm1(0.2 * M_PI * b0) / (b0 * alpha)));
    setup.evolution.coupling = (skew_coupling){alpha, 4, 1, 0, {0}};
    return setup;
}

/* The singlet holds twice the sum over flavors. */
static table terms_on(const scenario *setup, const skew_grid *grid, int n, double quark,
                      double gluon) {
    table out = new_table(setup->layout, skew_grid_nodes(grid), skew_grid_size(grid));
    for (skew_component c = setup->layout != SKEW_SINGLET; c <= SKEW_QUARK; c++) {
        skew_gegenbauer term = {n, c == SKEW_GLUON                 ? gluon
                                   : setup->layout == SKEW_SINGLET ? 2 * quark
                                                                   : quark};
        skew_part one = {.kind = SKEW_PART_GEGENBAUER,
                         .component = c,
                         .gegenbauer = &term,
                         .gegenbauer_count = 1};
        MUST(skew_part_add(&one, grid, setup->spin, 0, out.values[c]));
    }
    return out;
}

START_TEST(terms_evolve_by_their_anomalous_dimensions) {
    /* From (-2, -1) in the singlet, and from 1 in the non-singlet. */
    static const struct {
        skew_layout layout;
        skew_spin spin;
        int n;
        double quark, gluon;
    } CASES[] = {{SKEW_SINGLET, SKEW_UNPOLARIZED, 1, -1.7768679181, -1.2231320819},
                 {SKEW_SINGLET, SKEW_POLARIZED, 2, -1.5583201660, -0.6368003159},
                 {SKEW_SINGLET, SKEW_UNPOLARIZED, 3, -1.4610373910, -0.5209030430},
                 {SKEW_NON_SINGLET, SKEW_UNPOLARIZED, 2, 0.7574651284, 0},
                 {SKEW_NON_SINGLET, SKEW_TRANSVERSITY, 2, 0.7490954336, 0},
                 {SKEW_NON_SINGLET, SKEW_POLARIZED, 0, 1, 0}};
    int k = _i % 6, n = CASES[k].n;
    scenario setup = for_a_tenth(CASES[k].layout, CASES[k].spin, _i < 6 ? 0.2 : 1);
    skew_grid *grid = graded_grid(&setup, 7);
    table input = terms_on(&setup, grid, n, setup.layout == SKEW_SINGLET ? -2 : 1, -1);
    table exact = terms_on(&setup, grid, n, CASES[k].quark, CASES[k].gluon);
    table out = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, NULL);
    ck_assert_at_most(distance(setup.xi, &out, &exact), 1e-7);
    FREE_TABLES(&input, &exact, &out);
    skew_grid_destroy(grid);
}

START_TEST(the_d_term_gives_its_constants) {
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0.3, 4, 4);
    skew_grid *grid = graded_grid(&setup, 7);
    table input = terms_on(&setup, grid, _i ? 3 : 1, -2, -1);
    table out = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, NULL);
    ck_assert_double_eq_tol(out.summary.sum_rules[0].before, _i ? 0 : 0.8 * 0.09 * (-2 - 1), 1e-8);
    ck_assert_double_eq_tol(out.summary.cff_re, 4 * -2, 1e-6);
    ck_assert_double_eq(out.summary.cff_im, 0);
    FREE_TABLES(&input, &out);
    skew_grid_destroy(grid);
}

START_TEST(terms_add_up_and_take_a_slope) {
    skew_gegenbauer terms[] = {{1, 0.5}, {2, -1}};
    skew_part one = {.kind = SKEW_PART_GEGENBAUER,
                     .component = SKEW_UP,
                     .t_slope = 2,
                     .gegenbauer = terms,
                     .gegenbauer_count = 2};
    skew_grid *grid = probe_grid(0.2);
    double values[PROBES] = {0};
    MUST(skew_part_add(&one, grid, SKEW_UNPOLARIZED, -0.5, values));
    for (int i = 0; i < PROBES; i++) {
        double z = skew_grid_nodes(grid)[i] / 0.2;
        ck_assert_double_eq_tol(values[i], fmax(1 - z * z, 0) * (1.5 * z - 7.5 * z * z + 1.5) / M_E,
                                1e-14);
    }
    skew_grid_destroy(grid);
}

START_TEST(terms_that_a_component_cannot_have_are_refused) {
    static const struct {
        double xi;
        skew_layout layout;
        skew_component component;
        skew_spin spin;
        skew_gegenbauer term;
    } CASES[] = {{0.1, SKEW_FLAVORS, SKEW_GLUON, SKEW_UNPOLARIZED, {2, 1}},
                 {0.1, SKEW_FLAVORS, SKEW_GLUON, SKEW_POLARIZED, {1, 1}},
                 {0.1, SKEW_FLAVORS, SKEW_GLUON, SKEW_POLARIZED, {0, 1}},
                 {0.1, SKEW_SINGLET, SKEW_QUARK, SKEW_UNPOLARIZED, {0, 1}},
                 {0.1, SKEW_SINGLET, SKEW_QUARK, SKEW_POLARIZED, {1, 1}},
                 {0.1, SKEW_SINGLET, SKEW_QUARK, SKEW_TRANSVERSITY, {2, 1}},
                 {0.1, SKEW_FLAVORS, SKEW_UP, SKEW_UNPOLARIZED, {-1, 1}},
                 {0.1, SKEW_FLAVORS, SKEW_UP, SKEW_UNPOLARIZED, {61, 1}},
                 {0.1, SKEW_FLAVORS, SKEW_UP, SKEW_UNPOLARIZED, {1, NAN}},
                 {0, SKEW_FLAVORS, SKEW_UP, SKEW_UNPOLARIZED, {1, 1}}};
    for (int i = 0; i < COUNT(CASES); i++) {
        skew_part one = {.kind = SKEW_PART_GEGENBAUER,
                         .component = CASES[i].component,
                         .gegenbauer = &CASES[i].term,
                         .gegenbauer_count = 1};
        skew_grid *grid;
        MUST(skew_grid_create_graded(CASES[i].xi, CASES[i].layout, 3, 0, &grid));
        ck_assert_int_eq(skew_part_add(&one, grid, CASES[i].spin, 0, NULL), SKEW_ERROR_GEGENBAUER);
        skew_grid_destroy(grid);
    }
}

void add_gegenbauer_tests(TCase *tests) {
    tcase_add_loop_test(tests, terms_evolve_by_their_anomalous_dimensions, 0, 12);
    tcase_add_loop_test(tests, the_d_term_gives_its_constants, 0, 2);
    tcase_add_test(tests, terms_add_up_and_take_a_slope);
    tcase_add_test(tests, terms_that_a_component_cannot_have_are_refused);
}
