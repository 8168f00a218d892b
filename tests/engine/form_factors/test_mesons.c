/* The coefficient functions of meson production, against exact values and the kernels. */
#include "engine/form_factors/process.h"
#include "engine/numeric/vector.h"
#include "engine/plans/plan.h"
#include "engine/qcd/mesons/evaluate.h"
#include "tests/engine/support.h"
#include "tests/suite.h"

#include <stdio.h>
#include <stdlib.h>

#ifndef MESON_ROWS
#define MESON_ROWS "tests/engine/form_factors/meson_rows.txt"
#endif

enum { ROOM = 1024, TREES = 3, TERMS = 15 };

#define assert_close(value, expected, tolerance)                                                   \
    ck_assert_double_le(cabs((value) / (expected)-1), tolerance)

static double complex function_at(sk_meson_row row, int n, sk_meson_logs logs, double gap) {
    sk_polylog_series series;
    sk_meson_function function;
    double complex value;
    sk_polylog_series_fill(&series);
    sk_meson_function_fill(&function, sk_meson_one_loop(row, n, 4, logs));
    sk_meson_functions_at(&function, 1, &series, -gap / 2, &value);
    return value;
}

START_TEST(each_row_keeps_its_digits_from_the_pole_to_1e7) {
    FILE *file = fopen(MESON_ROWS, "r");
    char line[200];
    int count = 0;
    ck_assert_ptr_nonnull(file);
    while (fgets(line, sizeof line, file)) {
        double numbers[5];
        char *next = line;
        if (*line == '#')
            continue;
        for (int i = 0; i < 5; i++)
            numbers[i] = strtod(next, &next);
        assert_close(function_at((sk_meson_row)numbers[0], (int)numbers[1],
                                 (sk_meson_logs){1, 0.5, 0.25}, numbers[2]),
                     numbers[3] + numbers[4] * I, 1e-9);
        count++;
    }
    fclose(file);
    ck_assert_int_eq(count, 132);
}

START_TEST(high_energy_has_its_logarithm) {
    static const double HARMONIC[] = {1, 11.0 / 6, 137.0 / 60};
    double complex limit = 4 * SK_PI * I * (0.7 - 2 * HARMONIC[_i]);
    assert_close(function_at(SK_SINGLET_ROW, 2 * _i, (sk_meson_logs){0.7, 0, 0}, 1e9), limit, 1e-6);
    assert_close(function_at(SK_GLUON_ROW, 2 * _i, (sk_meson_logs){0.7, 0, 0}, 1e9),
                 SK_CA * 1e-9 * limit, 1e-6);
}

typedef struct {
    skew_grid *grid;
    double odd[ROOM], even[ROOM], gluon[ROOM];
} sampled;

static sampled on_mesh(double xi) {
    sampled gpd = {0};
    MUST(skew_grid_create_graded(xi, SKEW_SINGLET, 7, 0, &gpd.grid));
    ck_assert_uint_le(skew_grid_size(gpd.grid), ROOM);
    for (int j = 0; j < gpd.grid->count; j++) {
        double x = gpd.grid->x[j];
        gpd.even[j] = gpd.gluon[j] = pow(1 - x * x, 2);
        gpd.odd[j] = x * gpd.even[j];
    }
    return gpd;
}

/* n is -1 for tree level. The process's rows have LD = LF, and the gluon's are over CF. */
static double complex row_on(const skew_grid *grid, sk_meson_row row, int n, int nf,
                             sk_meson_logs logs, const double *values) {
    static double rows[2 * TERMS * ROOM];
    sk_hard_scales scales = {SKEW_UNPOLARIZED, SKEW_NLO, {1, 0, logs.gpd}, logs.coupling, nf};
    sk_meson_process()->fill_terms(&grid->mesh, &scales, ROOM, rows);
    int terms[] = {row == SK_GLUON_ROW ? 2 : (int)row, TREES + 2 * n + (int)row};
    double weights[] = {n < 0 ? 1
                              : (row != SK_SINGLET_ROW) * sk_meson_anomalous_dimension(n) *
                                    (logs.meson - logs.gpd),
                        n >= 0};
    double complex sum = 0;
    for (int i = 0; i < 1 + (n >= 0); i++) {
        const double *re = rows + (size_t)terms[i] * 2 * ROOM;
        sum += weights[i] *
               (sk_vector_dot(re, values, ROOM) + sk_vector_dot(re + ROOM, values, ROOM) * I);
    }
    return sum * (row == SK_GLUON_ROW ? SK_CF : 1);
}

static const double *values_for(const sampled *gpd, sk_meson_row row) {
    return row == SK_GLUON_ROW ? gpd->gluon : row == SK_EVEN_ROW ? gpd->even : gpd->odd;
}

START_TEST(rows_have_the_values_of_an_independent_code) {
    /* clang-format off */
    static const double EXPECTED[][SK_MESON_ROWS][2] = {
        {{-3.01807315, -0.508754013}, {7.29315658, 11.4567864}, {-0.825751809, -14.2250523}, {-361.879810, -142.625123}},
        {{-10.8794412, -2.57029865}, {-4.64175945, 24.5240333}, {-5.86828801, -27.4747859}, {-709.448869, -92.4074731}},
        {{-16.8617979, -2.80954243}, {-8.45784741, 38.1565653}, {-8.60447956, -34.7294691}, {-888.290775, -22.1506403}},
        {{26.0987885e5, 164.512771e5}, {0}, {-36.7299610e5, -149.336507e5}, {-89.5350541e5, -325.674469e5}}};
    /* clang-format on */
    bool sea = _i == 3;
    sampled gpd = on_mesh(sea ? 1e-5 : 0.1);
    for (int j = 0; j < ROOM && sea; j++)
        gpd.odd[j] = gpd.gluon[j] = 0;
    if (sea) {
        MUST(skew_model_add(&(skew_model){1, &(skew_term){1, 1.1, 7}, 1, true}, gpd.grid,
                            SKEW_UNPOLARIZED, SKEW_QUARK, gpd.odd));
        MUST(skew_model_add(&(skew_model){2, &(skew_term){1, 0.1, 5}, 1, true}, gpd.grid,
                            SKEW_UNPOLARIZED, SKEW_GLUON, gpd.gluon));
    }
    for (sk_meson_row row = 0; row < SK_MESON_ROWS; row++)
        if (!sea || row != SK_EVEN_ROW)
            assert_close(row_on(gpd.grid, row, sea ? 0 : 2 * _i, 4, (sk_meson_logs){1, 0.5, 0.25},
                                values_for(&gpd, row)),
                         EXPECTED[_i][row][0] + EXPECTED[_i][row][1] * I, 1e-7);
    skew_grid_destroy(gpd.grid);
}

/* The tree level's row on one block of the kernel times the values. */
static double complex tree_after(const sampled *gpd, skew_spin spin, int block,
                                 const double *values, sk_meson_row row) {
    skew_plan *plan;
    double moved[ROOM] = {0};
    MUST(skew_plan_create(gpd->grid, spin, SKEW_SPECTRAL, &plan));
    sk_matrix_apply(&plan->blocks[block], 1, values, ROOM, false, moved, 1);
    skew_plan_destroy(plan);
    return row_on(gpd->grid, row, -1, 4, (sk_meson_logs){0}, moved);
}

START_TEST(the_scale_dependence_is_that_of_the_kernels) {
    const skew_spin V = SKEW_UNPOLARIZED;
    sampled gpd = on_mesh(0.1);
    /* The plan's K_qg is that of one flavor, and its K_gg lacks -nf / 3. */
    const double complex expected[SK_MESON_ROWS] = {
        tree_after(&gpd, V, SK_QQ, gpd.odd, SK_ODD_ROW),
        tree_after(&gpd, SKEW_POLARIZED, SK_QQ, gpd.even, SK_EVEN_ROW),
        tree_after(&gpd, V, SK_GQ, gpd.odd, SK_GLUON_ROW) / SK_CF,
        tree_after(&gpd, V, SK_GG, gpd.gluon, SK_GLUON_ROW) -
            4.0 / 3 * row_on(gpd.grid, SK_GLUON_ROW, -1, 4, (sk_meson_logs){0}, gpd.gluon) +
            SK_CF * tree_after(&gpd, V, SK_QG, gpd.gluon, SK_ODD_ROW)};
    for (sk_meson_row row = 0; row < SK_MESON_ROWS; row++)
        assert_close(
            row_on(gpd.grid, row, 2 * _i, 4, (sk_meson_logs){1, 0, 0}, values_for(&gpd, row)) -
                row_on(gpd.grid, row, 2 * _i, 4, (sk_meson_logs){0}, values_for(&gpd, row)),
            expected[row], 1e-7);
    skew_grid_destroy(gpd.grid);
}

START_TEST(the_pion_form_factor_has_its_known_correction) {
    sampled gpd = on_mesh(0.3);
    for (int j = 0; j < gpd.grid->count; j++)
        gpd.even[j] = fmax(0, -gpd.grid->half[j].gap / 0.3 * (1 + gpd.grid->x[j] / 0.3));
    assert_close(row_on(gpd.grid, SK_EVEN_ROW, 0, 3, (sk_meson_logs){0}, gpd.even), 79.0 / 3, 1e-7);
    skew_grid_destroy(gpd.grid);
}

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("mesons");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, each_row_keeps_its_digits_from_the_pole_to_1e7);
    tcase_add_loop_test(tests, high_energy_has_its_logarithm, 0, SK_MESON_MOMENTS);
    tcase_add_loop_test(tests, rows_have_the_values_of_an_independent_code, 0, 4);
    tcase_add_loop_test(tests, the_scale_dependence_is_that_of_the_kernels, 0, SK_MESON_MOMENTS);
    tcase_add_test(tests, the_pion_form_factor_has_its_known_correction);
    suite_add_tcase(suite, tests);
}
