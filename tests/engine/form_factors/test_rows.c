/* The coefficient functions on a mesh, against closed forms and independent values. */
#include "engine/numeric/vector.h"
#include "engine/plans/compton/rows.h"
#include "engine/plans/plan.h"
#include "tests/engine/support.h"
#include "tests/suite.h"

#include <stdlib.h>

enum { ROOM = 512 };

typedef struct {
    skew_grid *grid;
    skew_spin spin;
    double values[SK_PARTONS][ROOM];
} sampled;

static sampled on_mesh(double xi, skew_spin spin) {
    sampled gpd = {.spin = spin};
    MUST(skew_grid_create_graded(xi, SKEW_SINGLET, 7, 0, &gpd.grid));
    ck_assert_uint_le(skew_grid_size(gpd.grid), ROOM);
    return gpd;
}

/* x (1 - x^2)^2 for what is odd, (1 - x^2)^2 for what is even. */
static sampled polynomials(double xi, skew_spin spin) {
    sampled gpd = on_mesh(xi, spin);
    for (int j = 0; j < gpd.grid->count; j++) {
        double x = gpd.grid->x[j];
        for (sk_parton parton = 0; parton < SK_PARTONS; parton++)
            gpd.values[parton][j] =
                pow(1 - x * x, 2) * (sk_spin_find(spin)->parity[parton] < 0 ? x : 1);
    }
    return gpd;
}

static double complex term_of(const sampled *gpd, sk_photons photons, sk_compton_term term) {
    static double rows[SK_COMPTON_ROWS * ROOM];
    sk_compton_rows(&gpd->grid->mesh, gpd->spin, photons, ROOM, rows);
    const double *row = rows + sk_compton_row(term, ROOM);
    const double *values = gpd->values[sk_compton_parton(term)];
    return sk_vector_dot(row, values, ROOM) + sk_vector_dot(row + ROOM, values, ROOM) * I;
}

#define assert_close(value, expected, tolerance)                                                   \
    ck_assert_double_le(cabs((value) / (expected)-1), tolerance)

static const struct {
    skew_spin spin;
    double outgoing, terms[SK_COMPTON_TERMS][2];
} VALUES[] = {
    /* clang-format off */
    {SKEW_UNPOLARIZED, 0,  {{-1.013865598, 0.307907496}, {6.088783432, 2.265213085}, {-0.978959491, -42.17640593}}},
    {SKEW_POLARIZED, 0,    {{0.528010682, 3.079074960}, {11.28032182, -12.39421014}, {3.493317907, 4.285618572}}},
    {SKEW_UNPOLARIZED, 1,  {{-1.013865598, -0.307907496}, {-2.337754864, 2.468882357}, {-80.39058848, 15.87744354}}},
    {SKEW_POLARIZED, 1,    {{-0.528010682, 3.079074960}, {15.87321354, 11.79729706}, {-6.226611882, -4.511843617}}},
    {SKEW_UNPOLARIZED, .25, {{-1.053366650, 0.156295216}, {3.303025296, 4.409017165}, {66.56008835, 5.685781563}}},
    {SKEW_POLARIZED, .75,  {{-0.266000334, 3.125904325}, {17.65013498, 4.971986719}, {-6.263845888, 0.768194063}}},
    /* clang-format on */
};

START_TEST(polynomials_have_the_values_of_an_independent_code) {
    sampled gpd = polynomials(0.1, VALUES[_i].spin);
    sk_photons photons = {1 - VALUES[_i].outgoing, VALUES[_i].outgoing, 1};
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
        const double *expected = VALUES[_i].terms[term];
        assert_close(term_of(&gpd, photons, term), expected[0] + expected[1] * I, 1e-8);
    }
    skew_grid_destroy(gpd.grid);
}

START_TEST(a_sea_keeps_its_digits_at_tiny_xi) {
    static const double EXPECTED[][2] = {
        {4.082163317, 25.77340671}, {-10.39217178, -65.62659703}, {-2.874560650, -18.15420758}};
    sampled gpd = on_mesh(1e-7, SKEW_UNPOLARIZED);
    const skew_model quark = {1, &(skew_term){1, 1.1, 7}, 1, true};
    const skew_model gluon = {2, &(skew_term){1, 0.1, 5}, 1, true};
    MUST(skew_model_add(&quark, gpd.grid, gpd.spin, SKEW_QUARK, gpd.values[SK_QUARK]));
    MUST(skew_model_add(&gluon, gpd.grid, gpd.spin, SKEW_GLUON, gpd.values[SK_GLUON]));
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++)
        assert_close(term_of(&gpd, (sk_photons){1, 0, 1}, term),
                     1e7 * (EXPECTED[term][0] + EXPECTED[term][1] * I), 1e-7);
    skew_grid_destroy(gpd.grid);
}

static double gegenbauer(int n, double index, double z) {
    double previous = 0, value = 1;
    for (int k = 1; k <= n; k++) {
        double next = (2 * (k + index - 1) * z * value - (k + 2 * index - 2) * previous) / k;
        previous = value;
        value = next;
    }
    return value;
}

static double harmonic(int n) {
    double sum = 0;
    for (int k = 1; k <= n; k++)
        sum += 1.0 / k;
    return sum;
}

START_TEST(conformal_moments_have_their_closed_forms) {
    int N = _i;
    bool vector = N % 2 == 0;
    double xi = 0.3, L = 0.7, K = N * (N + 1), S = harmonic(N);
    sampled gpd = on_mesh(xi, vector ? SKEW_UNPOLARIZED : SKEW_POLARIZED);
    for (int j = 0; gpd.grid->half[j].gap < 0; j++) {
        double z = gpd.grid->x[j] / xi, bell = -gpd.grid->half[j].gap / xi * (1 + z);
        gpd.values[SK_QUARK][j] = bell * gegenbauer(N - 1, 1.5, z);
        gpd.values[SK_GLUON][j] = bell * bell * gegenbauer(N - 2, 2.5, z);
    }
    double qq = SK_CF * (1.5 + 1 / K - 2 * S), qg = vector ? (K + 2) / (K * (N + 2)) : (N - 1) / K;
    double quark = SK_CF * (2 * S * S - 4.5 + ((vector ? 5 : 3) - 4 * S) / (2 * K) + 1 / (K * K));
    double gluon = qg * (L - harmonic(N - 1) - harmonic(N + 1)) - (vector ? 1.0 / (N + 2) : qg);
    sk_photons photons = {1, 0, L};
    assert_close(term_of(&gpd, photons, SK_F0), 2, 1e-7);
    assert_close(term_of(&gpd, photons, SK_FQ), 2 * (quark + L * qq), 1e-7);
    if (N > 1)
        assert_close(term_of(&gpd, photons, SK_FG), 2 * (N + 2) / (3 * xi) * gluon, 1e-7);
    skew_grid_destroy(gpd.grid);
}

/* dFq/dL [H] = F0[K_qq H], and dFg/dL [H_G] = F0[K_qg H_G] for one flavor. */
START_TEST(the_scale_dependence_is_that_of_the_kernels) {
    static const double OUTGOING[] = {0, 1, 0.3, 0.5, 0.999, 1e-7};
    sampled gpd = polynomials(0.2, _i % 2 ? SKEW_POLARIZED : SKEW_UNPOLARIZED), moved = gpd;
    sk_photons low = {1 - OUTGOING[_i / 2], OUTGOING[_i / 2], 0}, high = low;
    high.log_ratio = 1;
    skew_plan *plan;
    MUST(skew_plan_create(gpd.grid, gpd.spin, SKEW_SPECTRAL, &plan));
    for (sk_compton_term term = SK_FQ; term <= SK_FG; term++) {
        sk_matrix_apply(&plan->blocks[term == SK_FQ ? SK_QQ : SK_QG], 1,
                        gpd.values[sk_compton_parton(term)], ROOM, false, moved.values[SK_QUARK],
                        1);
        assert_close(term_of(&gpd, high, term) - term_of(&gpd, low, term),
                     term_of(&moved, low, SK_F0), 1e-7);
    }
    skew_plan_destroy(plan);
    skew_grid_destroy(gpd.grid);
}

START_TEST(double_dvcs_tends_to_dvcs_and_tcs) {
    sampled gpd = polynomials(0.1, _i % 2 ? SKEW_POLARIZED : SKEW_UNPOLARIZED);
    for (int decade = 9; decade <= 14; decade++) {
        double small = pow(10, -decade);
        sk_photons near = {1 - small, small, 0.5}, limit = {1, 0, 0.5};
        if (_i / 2) {
            near = (sk_photons){small, 1 - small, 0.5};
            limit = (sk_photons){0, 1, 0.5};
        }
        for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++)
            assert_close(term_of(&gpd, near, term), term_of(&gpd, limit, term), 1e-6);
    }
    skew_grid_destroy(gpd.grid);
}

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("rows");
    tcase_add_loop_test(tests, polynomials_have_the_values_of_an_independent_code, 0,
                        sizeof VALUES / sizeof *VALUES);
    tcase_add_test(tests, a_sea_keeps_its_digits_at_tiny_xi);
    tcase_add_loop_test(tests, conformal_moments_have_their_closed_forms, 1, 9);
    tcase_add_loop_test(tests, the_scale_dependence_is_that_of_the_kernels, 0, 12);
    tcase_add_loop_test(tests, double_dvcs_tends_to_dvcs_and_tcs, 0, 4);
    suite_add_tcase(suite, tests);
}
