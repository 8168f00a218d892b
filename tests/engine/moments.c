/* Exact results: conformal moments evolve by their anomalous dimensions, at every xi. */
#include "tests/engine/all.h"

#define CF (4.0 / 3)
#define CA 3.0

static const double SKEWNESSES[] = {0, 1e-4, 0.1, 0.5, 0.9, 1};

typedef struct {
    double qq, qg, gq, gg;
} matrix;

static matrix anomalous_dimensions(skew_spin spin, double n, int nf) {
    double s = 0, b = 5.5 - nf / 3.0;
    for (int k = 1; k <= (int)n; k++)
        s += 1.0 / k;
    double qq = CF * (1.5 + 1 / (n * (n + 1)) - 2 * s);
    if (spin == SKEW_TRANSVERSITY)
        return (matrix){CF * (1.5 - 2 * s), 0, 0, b - 2 * CA * s};
    if (spin == SKEW_POLARIZED)
        return (matrix){qq, nf * (n - 1) / (n * (n + 1)), CF * (n + 2) / (n * (n + 1)),
                        b + 2 * CA * (2 / (n * (n + 1)) - s)};
    return (matrix){qq, nf * (n * n + n + 2) / (n * (n + 1) * (n + 2)),
                    CF * (n * n + n + 2) / ((n - 1) * n * (n + 1)),
                    b + 2 * CA * (1 / (n * (n - 1)) + 1 / ((n + 1) * (n + 2)) - s)};
}

/* xi^k C_k^lambda(x / xi), scaled to the leading term x^k. */
static double gegenbauer(int degree, double lambda, double xi, double x) {
    double previous = 0, value = 1;
    for (int k = 0; k < degree; k++) {
        double next = x * value - xi * xi * k * (k + 2 * lambda - 1) /
                                      (4 * (k + lambda) * (k + lambda - 1)) * previous;
        previous = value;
        value = next;
    }
    return degree < 0 ? 0 : value;
}

/* A tanh-sinh rule on each region, which shares nothing with the engine's quadrature. The weights
 * are in the quark's place. */
static table quadrature(const scenario *setup) {
    enum { HALF = 100 };
    double x[4 * (2 * HALF + 1)], w[COUNT(x)], edges[] = {setup->xi > 0 ? 0 : 1e-7, setup->xi, 1};
    size_t count = 0;
    for (int region = 0; region < 2; region++) {
        double from = fmax(edges[region], edges[0]), length = edges[region + 1] - from;
        for (int i = -HALF; i <= HALF && length > 0; i++) {
            double t = 0.03 * i, e = exp(M_PI * sinh(t));
            for (int sign = 1; sign >= (setup->layout == SKEW_SINGLET ? 1 : -1); sign -= 2) {
                x[count] = sign * fmin(from + length * e / (1 + e), 1);
                w[count++] = 0.03 * length * M_PI * cosh(t) * e / ((1 + e) * (1 + e));
            }
        }
    }
    table rule = new_table(setup->layout, x, count);
    memcpy(rule.values[SKEW_QUARK], w, count * sizeof *w);
    return rule;
}

static double moment(const table *rule, const table *gpd, int component, int n, double xi,
                     double *absolute) {
    double sum = 0;
    for (size_t i = 0; gpd->values[component] && i < rule->count; i++) {
        double term = rule->values[SKEW_QUARK][i] * gpd->values[component][i] *
                      (component == SKEW_GLUON ? gegenbauer(n - 2, 2.5, xi, rule->x[i])
                                               : gegenbauer(n - 1, 1.5, xi, rule->x[i]));
        sum += term;
        *absolute += fabs(term);
    }
    return sum;
}

static void exponentiate(matrix gamma, double tau, double *quark, double *gluon) {
    double q = *quark, g = *gluon;
    for (int k = 1; k < 40; k++) {
        double next = tau / k * (gamma.qq * q + gamma.qg * g);
        g = tau / k * (gamma.gq * q + gamma.gg * g);
        q = next;
        *quark += q;
        *gluon += g;
    }
}

START_TEST(conformal_moments_up_to_eight) {
    skew_layout layout = _i % 2 ? SKEW_SINGLET : SKEW_NON_SINGLET;
    skew_spin spin = (skew_spin)(_i / 2 % 3);
    double xi = SKEWNESSES[_i / 6];
    scenario setup = standard_scenario(layout, spin, xi, 4, _i % 5 == 0 ? 1.5 : 100), still = setup;
    setup.evolution.flavors = 3 + _i % 4;
    double tau = use_one_loop(&setup);
    still.q2_to = 4;
    table rule = quadrature(&setup);
    table before = evolve_model(&still, graded_grid(&setup, 7), SKEW_SPECTRAL, &rule);
    table after = evolve_model(&setup, graded_grid(&setup, 7), SKEW_SPECTRAL, &rule);
    /* At xi = 0 the lowest moments reach below the grid. */
    for (int n = xi > 0 ? 1 : 3; n <= 8; n++) {
        if (layout == SKEW_SINGLET && n % 2 != (spin == SKEW_POLARIZED))
            continue;
        double size = 0, quark = moment(&rule, &before, SKEW_QUARK, n, xi, &size);
        double gluon = moment(&rule, &before, SKEW_GLUON, n, xi, &size);
        matrix gamma = anomalous_dimensions(spin, n, setup.evolution.flavors);
        if (layout == SKEW_NON_SINGLET || n == 1)
            gamma = (matrix){gamma.qq, 0, 0, 0};
        exponentiate(gamma, tau, &quark, &gluon);
        double quark_after = moment(&rule, &after, SKEW_QUARK, n, xi, &size);
        double gluon_after = moment(&rule, &after, SKEW_GLUON, n, xi, &size);
        ck_assert_double_eq_tol(quark_after / size, quark / size, 1e-7);
        ck_assert_double_eq_tol(gluon_after / size, gluon / size, 1e-7);
    }
    FREE_TABLES(&rule, &before, &after);
}

static void fill_eigenfunction(table *gpd, int k, double xi, double factor) {
    for (size_t i = 0; i < gpd->count; i++) {
        double z = gpd->x[i] / xi;
        gpd->values[SKEW_QUARK][i] =
            fabs(z) < 1 ? factor * (1 - z * z) * gegenbauer(k, 1.5, 1, z) : 0;
    }
}

START_TEST(eigenfunctions_keep_their_shape) {
    int k = _i % 8;
    double xi = SKEWNESSES[1 + _i / 8];
    scenario setup = standard_scenario(SKEW_NON_SINGLET, (skew_spin)(_i % 3), xi, 4, 100);
    double tau = use_one_loop(&setup);
    skew_grid *grid = graded_grid(&setup, 7);
    table input = new_table(setup.layout, skew_grid_nodes(grid), skew_grid_size(grid));
    table exact = probe_points(&setup);
    fill_eigenfunction(&input, k, xi, 1);
    fill_eigenfunction(&exact, k, xi, exp(tau * anomalous_dimensions(setup.spin, k + 1, 3).qq));
    table out = evolve_table(&setup, grid, SKEW_SPECTRAL, &input, &exact);
    ck_assert_at_most(distance(xi, &out, &exact), 1e-7);
    skew_grid_destroy(grid);
    FREE_TABLES(&input, &exact, &out);
}

void add_moment_tests(TCase *tests) {
    tcase_add_loop_test(tests, conformal_moments_up_to_eight, 0, 6 * COUNT(SKEWNESSES));
    tcase_add_loop_test(tests, eigenfunctions_keep_their_shape, 0, 8 * (COUNT(SKEWNESSES) - 1));
}
