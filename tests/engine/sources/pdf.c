/* Double distributions on splines, with every kind of continuation below the first knot. */
#include "engine/models/part.h"
#include "tests/engine/sources/all.h"

enum { KNOTS = 14 };

typedef struct {
    double x[KNOTS], values[KNOTS];
    skew_part part;
    skew_spin spin;
} spline;

/* Few and uneven knots and rough values, so that no other interpolation would pass. */
static void draw_spline(uint64_t *seed, int kind, spline *out) {
    double log_x = log(10) * draw(seed, -7, -2), sign = kind % 2 ? -1 : 1;
    for (int i = 0; i < KNOTS; i++) {
        out->x[i] = i + 1 < KNOTS ? exp(log_x) : 1;
        out->values[i] = sign * pow(out->x[i], -0.2) * (i > 1 ? draw(seed, 0.5, 1.5) : 1);
        log_x *= draw(seed, 0.55, 0.95);
    }
    out->spin = kind / 2 % 2 ? SKEW_POLARIZED : SKEW_UNPOLARIZED;
    out->part = (skew_part){.kind = SKEW_PART_PDF,
                            .component = kind / 4 % 3 == 2 ? SKEW_GLUON : SKEW_UP,
                            .model = {.b = 2, .sea = kind / 4 % 3 == 1},
                            .pdf = {KNOTS, out->x, out->values, kind % 7 == 6, false}};
}

START_TEST(splines_match_their_definition) {
    uint64_t seed = 3 + 104729 * (uint64_t)_i;
    draw(&seed, 0, 1);
    spline made;
    draw_spline(&seed, _i, &made);
    skew_part *one = &made.part;
    one->model.b = _i % 5 < 2 ? 1 + _i % 5 : draw(&seed, 0.5, _i % 5 == 4 ? 20 : 3);
    one->t_slope = 1.5;
    one->regge_slope = _i / 12 % 2 ? 0.7 : 0;
    /* A knot at 2 xi / (1 + xi), or nearly, is at the end of the range of x = xi. */
    double knot = made.x[_i % 4] * (1 + 0.01 * (_i % 3 - 1)), t = draw(&seed, -2, 0);
    double xi = _i / 24 % 2 ? knot / (2 - knot) : pow(10, draw(&seed, -7, -0.01));
    skew_grid *grid = probe_grid(xi);
    skew_pdf_matrix *matrix;
    double whole[PROBES] = {0}, below[PROBES] = {0}, cut[PROBES] = {0};
    MUST(skew_pdf_matrix_create(one, grid, made.spin, t, &matrix));
    MUST(skew_pdf_matrix_add(matrix, one, t, whole, below));
    ck_assert_at_most(direct_error(one, 1, one->component, made.spin, grid, t, whole, 1), 1e-8);
    one->pdf.cut = true;
    MUST(skew_part_add(one, grid, made.spin, t, cut));
    ck_assert_at_most(direct_error(one, 1, one->component, made.spin, grid, t, cut, 1), 1e-9);
    for (int i = 0; i < PROBES; i++)
        ck_assert_at_most(fabs(cut[i] + below[i] - whole[i]),
                          1e-14 * (fabs(cut[i]) + fabs(below[i])));
    skew_pdf_matrix_destroy(matrix);
    skew_grid_destroy(grid);
}

/* F = -ln x is its own spline, and the gluon's integral of it is 1 at every xi. */
START_TEST(momentum_holds_at_the_ends_of_xi) {
    static const double XI[] = {1e-14, 1 - 1e-9, 1}, X[] = {1e-16, 1e-3, 0.4, 1};
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, XI[_i / 2], 4, 4);
    skew_part gluon = {.kind = SKEW_PART_PDF,
                       .model.b = _i % 2 ? 2.5 : 2,
                       .pdf = {4, X, (double[]){-log(X[0]), -log(X[1]), -log(X[2]), 0}}};
    skew_grid *grid = graded_grid(&setup, 7);
    table input = new_table(setup.layout, skew_grid_nodes(grid), skew_grid_size(grid));
    MUST(skew_part_add(&gluon, grid, setup.spin, 0, input.values[SKEW_GLUON]));
    table out = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, NULL);
    ck_assert_double_eq_tol(out.summary.sum_rules[0].before, 1, 1e-7);
    FREE_TABLES(&input, &out);
    skew_grid_destroy(grid);
}

START_TEST(the_forward_limit_is_the_spline) {
    uint64_t seed = 5 + (uint64_t)_i;
    spline made;
    draw_spline(&seed, _i, &made);
    skew_grid *grid;
    MUST(skew_grid_create_graded(0, SKEW_FLAVORS, 3, 1e-9, &grid));
    size_t count = skew_grid_size(grid), half = count / 2;
    const double *x = skew_grid_nodes(grid) + half;
    double *values = new_doubles(count), *forward = new_doubles(half);
    MUST(skew_part_add(&made.part, grid, made.spin, 0, values));
    sk_pdf_forward(&made.part, made.spin, x, half, forward);
    int mirror = sk_part_mirror(&made.part, SKEW_FLAVORS, made.spin);
    for (size_t i = 0; i < half; i++) {
        double exact = direct_forward(&made.part, made.spin, x[i], 1 - x[i]);
        ck_assert_at_most(fabs(values[half + i] - exact), 1e-8 * fabs(exact));
        ck_assert_at_most(fabs(forward[i] - exact), 1e-8 * fabs(exact));
        ck_assert_double_eq(values[half - 1 - i], mirror * values[half + i]);
    }
    free(values);
    free(forward);
    skew_grid_destroy(grid);
}

START_TEST(a_matrix_serves_other_values_and_nothing_else) {
    uint64_t seed = 9;
    spline made, other;
    draw_spline(&seed, 4, &made);
    draw_spline(&seed, 5, &other);
    skew_grid *grid;
    MUST(skew_grid_create_graded(0.01, SKEW_FLAVORS, 3, 0, &grid));
    skew_pdf_matrix *matrix;
    MUST(skew_pdf_matrix_create(&made.part, grid, made.spin, -1, &matrix));
    double *values = new_doubles(skew_grid_size(grid));
    ck_assert_int_eq(skew_pdf_matrix_add(matrix, &other.part, -1, values, NULL),
                     SKEW_ERROR_ARGUMENT);
    other.part.pdf.x = made.x;
    other.part.component = SKEW_STRANGE;
    other.part.t_slope = 2;
    MUST(skew_pdf_matrix_add(matrix, &other.part, -0.5, values, NULL));
    ck_assert_at_most(direct_error(&other.part, 1, SKEW_STRANGE, made.spin, grid, -0.5, values, 7),
                      1e-8);
    skew_part changed[] = {made.part, made.part, made.part, made.part, made.part};
    changed[0].model.b = 1;
    changed[1].model.sea = false;
    changed[2].regge_slope = 0.1;
    changed[3].pdf.linear = true;
    changed[4].component = SKEW_GLUON;
    for (int i = 0; i < COUNT(changed); i++)
        ck_assert(!skew_pdf_matrix_serves(matrix, &changed[i], -1));
    free(values);
    skew_pdf_matrix_destroy(matrix);
    skew_grid_destroy(grid);
}

START_TEST(bad_knots_are_refused) {
    static const struct {
        double x[3], values[3];
        skew_status status;
    } CASES[] = {{{0.01, 0.1, 1}, {2, 1, NAN}, SKEW_OK},
                 {{0.01, 0.1, 0.9}, {2, 1, 0}, SKEW_ERROR_PDF},
                 {{0, 0.1, 1}, {2, 1, 0}, SKEW_ERROR_PDF},
                 {{0.1, 0.1, 1}, {2, 1, 0}, SKEW_ERROR_PDF},
                 {{0.01, NAN, 1}, {2, 1, 0}, SKEW_ERROR_PDF},
                 {{0.01, 0.1, 1}, {2, INFINITY, 0}, SKEW_ERROR_PDF},
                 {{0.01, 0.1, 1}, {20, 1, 0}, SKEW_ERROR_MODEL_DIVERGES}};
    skew_grid *grid = probe_grid(0.1);
    for (int i = 0; i < COUNT(CASES); i++) {
        skew_part one = {
            .kind = SKEW_PART_PDF, .model.b = 2, .pdf = {3, CASES[i].x, CASES[i].values}};
        ck_assert_int_eq(skew_part_add(&one, grid, SKEW_UNPOLARIZED, 0, (double[PROBES]){0}),
                         CASES[i].status);
    }
    skew_grid_destroy(grid);
}

void add_pdf_tests(TCase *tests) {
    tcase_add_loop_test(tests, splines_match_their_definition, 0, getenv("SKEW_SWEEP") ? 900 : 48);
    tcase_add_loop_test(tests, momentum_holds_at_the_ends_of_xi, 0, 6);
    tcase_add_loop_test(tests, the_forward_limit_is_the_spline, 0, 12);
    tcase_add_test(tests, a_matrix_serves_other_values_and_nothing_else);
    tcase_add_test(tests, bad_knots_are_refused);
}
