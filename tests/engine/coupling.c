/* The closed-form coupling against the differential equation, stepped. */
#include "engine/qcd/coupling.h"
#include "tests/engine/all.h"

static double beta(double alpha, int nf, int loops) {
    double b0 = (33 - 2.0 * nf) / (12 * M_PI), b1 = (153 - 19.0 * nf) / (24 * M_PI * M_PI);
    double b2 = (77139 - 15099.0 * nf + 325.0 * nf * nf) / (3456 * pow(M_PI, 3));
    return -alpha * alpha * (b0 + (loops > 1) * b1 * alpha + (loops > 2) * b2 * alpha * alpha);
}

static void step_through(double from, double to, int nf, int loops, double *alpha, double *tau) {
    enum { STEPS = 4000 };
    double h = log(to / from) / STEPS;
    for (int i = 0; i < STEPS; i++) {
        double a1 = *alpha, k1 = beta(a1, nf, loops);
        double a2 = a1 + h / 2 * k1, k2 = beta(a2, nf, loops);
        double a3 = a1 + h / 2 * k2, k3 = beta(a3, nf, loops);
        double a4 = a1 + h * k3, k4 = beta(a4, nf, loops);
        *alpha += h / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
        *tau += h / 6 * (a1 + 2 * a2 + 2 * a3 + a4) / (2 * M_PI);
    }
}

START_TEST(follows_its_equation_through_every_threshold) {
    int loops = _i;
    const double edges[] = {0.8, 1.3 * 1.3, 4.3 * 4.3, 173.0 * 173.0, 1e7};
    skew_evolution up = {
        edges[0], SKEW_VARIABLE_FLAVORS, 1, {0.5, edges[0], loops, 3, {1.3, 4.3, 173}}};
    sk_path path, back;
    MUST(sk_paths_find(&up, &edges[4], 1, &path));
    ck_assert_int_eq(path.leg_count, 4);
    double alpha = 0.5;
    for (int l = 0; l < 4; l++) {
        double tau = 0;
        step_through(edges[l], edges[l + 1], 3 + l, loops, &alpha, &tau);
        ck_assert_int_eq(path.legs[l].nf, 3 + l);
        ck_assert_double_eq_tol(path.legs[l].tau, tau, 1e-12);
    }
    ck_assert_double_eq_tol(path.alpha_to, alpha, 1e-12);

    skew_evolution down = {edges[4], 4, 1, {alpha, edges[4], loops, 3, {1.3, 4.3, 173}}};
    MUST(sk_paths_find(&down, &edges[0], 1, &back));
    ck_assert_int_eq(back.leg_count, 1);
    ck_assert_double_eq_tol(back.alpha_to, 0.5, 1e-10);
    ck_assert_double_eq_tol(back.tau, -path.tau, 1e-11);
}

START_TEST(reaches_the_landau_pole_and_no_further) {
    int nf = 3 + _i / 3, loops = 1 + _i % 3;
    skew_coupling coupling = {0.4, 1, loops, nf - 3, {0, 0, 0}};
    /* ln Q^2 at alpha = 10, by the midpoint rule in 1 / alpha. */
    enum { STEPS = 400000 };
    double log_q2 = 0, h = (0.1 - 2.5) / STEPS, alpha = 0;
    for (int i = 0; i < STEPS; i++) {
        double z = 2.5 + (i + 0.5) * h;
        log_q2 -= h / (z * z * beta(1 / z, nf, loops));
    }
    ck_assert_int_eq(skew_coupling_at(&coupling, exp(log_q2 - 1e-5), &alpha),
                     SKEW_ERROR_LANDAU_POLE);
    MUST(skew_coupling_at(&coupling, exp(log_q2 + 1e-5), &alpha));
    ck_assert(alpha > 9 && alpha < 10);
}

START_TEST(refuses_what_is_no_coupling) {
    double alpha;
    skew_coupling good = skew_evolution_default(4).coupling, bad = good;
    ck_assert_int_eq(skew_coupling_at(&good, NAN, &alpha), SKEW_ERROR_SCALE);
    ck_assert_int_eq(skew_coupling_at(&good, 0, &alpha), SKEW_ERROR_SCALE);
    bad.loops = 4;
    ck_assert_int_eq(skew_coupling_at(&bad, 4, &alpha), SKEW_ERROR_COUPLING);
    bad = good;
    bad.masses[1] = 1;
    ck_assert_int_eq(skew_coupling_at(&bad, 4, &alpha), SKEW_ERROR_MASSES);
}

void add_coupling_tests(TCase *tests) {
    tcase_add_loop_test(tests, follows_its_equation_through_every_threshold, 1, 4);
    tcase_add_loop_test(tests, reaches_the_landau_pole_and_no_further, 0, 12);
    tcase_add_test(tests, refuses_what_is_no_coupling);
}
