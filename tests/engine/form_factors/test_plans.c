/* Data sets through the C interface. */
#include "engine/numeric/numeric.h"
#include "tests/engine/form_factors/reference.h"
#include "tests/suite.h"

#include <stdlib.h>

static void standard_input(input *gpd, skew_layout layout, skew_spin spin, skew_order order) {
    scenario setup = standard_scenario(layout, spin, 0.1, 4, 4);
    setup.order = order;
    setup.evolution.flavors = SKEW_VARIABLE_FLAVORS;
    input_from(&setup, gpd);
}

static double complex one_point(const input *gpd, double xi, double q2, double t) {
    double complex value;
    form_factors_of(gpd, &(skew_points){1, &xi, &q2, NULL}, &t, NULL, &value, NULL);
    return value;
}

/* Down through a threshold, no way at all, and up through one; with a companion at a lower xi. */
START_TEST(each_process_equals_the_long_way) {
    static const double XIS[] = {1e-3, 0.2, 0.9};
    enum { COUNT = 4 };
    double xi = XIS[_i % 3], xis[COUNT] = {xi, -xi, xi, xi / 50}, t[COUNT] = {-0.3, 0, -1, 0};
    input gpd;
    standard_input(&gpd, (skew_layout)(_i / 2), (skew_spin)(_i % 2), SKEW_NLO);
    gpd.compton.scale_ratio = 2;
    reference exact = reference_open(&gpd.compton, xi, 6);
    for (skew_process process = SKEW_DVCS; process <= SKEW_DOUBLE_DVCS; process++) {
        double q2[COUNT] = {0.8, 2, 30, 5}, q2_out[COUNT] = {0}, errors[COUNT];
        for (int i = 0; i < COUNT && process == SKEW_DOUBLE_DVCS; i++) {
            q2_out[i] = q2[i] * (i + 1) / 4;
            q2[i] -= q2_out[i];
        }
        double complex values[COUNT];
        gpd.compton.process = process;
        form_factors_of(&gpd, &(skew_points){COUNT, xis, q2, q2_out}, t, NULL, values, errors);
        for (int i = 0; i < COUNT - 1; i++) {
            double complex expected = reference_value(&exact, &gpd, q2[i], q2_out[i], t[i]);
            ck_assert_double_le(cabs(values[i] / expected - 1), 2e-5);
            ck_assert_double_le(errors[i] / cabs(values[i]), 1e-4);
        }
    }
    reference_close(&exact);
}

/* Unevolved at leading order, Im F = pi H(xi, xi). For f = beta^-a (1 - beta)^3 and b = 1, H(xi,
 * xi) is the integral of 3 / (4 xi^3) beta^(1 - a) (1 - xi) (2 xi - (1 + xi) beta) up to its zero.
 */
START_TEST(the_imaginary_part_has_its_closed_form) {
    static const double XIS[] = {1e-14, 1e-7, 0.3, 0.999, 1 - 1e-9};
    double xi = XIS[_i], a = 1.3, top = 2 * xi / (1 + xi);
    input gpd = {.compton = {.layout = SKEW_SINGLET, .digits = 6, .scale_ratio = 1}, .count = 1};
    gpd.compton.evolution = skew_evolution_default(4);
    gpd.parts[0] = (skew_part){.component = SKEW_QUARK,
                               .regge_slope = 0.5,
                               .model = {1, &(skew_term){1, a + 0.5, 3}, 1, true}};
    double expected = 1.5 * SK_PI * (1 - xi) * pow(top, 2 - a) / (xi * xi * (2 - a) * (3 - a));
    double complex value = one_point(&gpd, xi, 4, -1);
    ck_assert_double_le(fabs(cimag(value) - expected), 1e-6 * cabs(value));
}

/* pi Re F(xi) = PV integral of Im F(y) [1 / (xi - y) -+ 1 / (xi + y)], by the trapezoid rule in
 * v = ln(y / (1 - y)). Its points lie symmetrically about the pole, which gives the principal
 * value. */
START_TEST(the_dispersion_relation_holds_after_evolution) {
    enum { COUNT = 131, BELOW = 100 };
    const double step = 0.3, sign = _i == SKEW_UNPOLARIZED ? -1 : 1;
    /* At this t the integral converges quickly at y = 0. */
    double xi[COUNT] = {0.3}, q2[COUNT] = {9}, t[COUNT] = {-1};
    for (int i = 1; i < COUNT; i++) {
        xi[i] = 1 / (1 + (1 / xi[0] - 1) * exp(-step * (i - BELOW - 0.5)));
        q2[i] = q2[0];
        t[i] = t[0];
    }
    input gpd;
    standard_input(&gpd, SKEW_SINGLET, (skew_spin)_i, SKEW_NLO);
    double complex values[COUNT];
    form_factors_of(&gpd, &(skew_points){COUNT, xi, q2, NULL}, t, NULL, values, NULL);
    double sum = 0;
    for (int i = 1; i < COUNT; i++)
        sum += step * xi[i] * (1 - xi[i]) * cimag(values[i]) *
               (1 / (xi[0] - xi[i]) + sign / (xi[0] + xi[i]));
    ck_assert_double_le(fabs(sum / SK_PI - creal(values[0])), 1e-5 * cabs(values[0]));
}

/* Many scales are interpolated, and the mesh reaches lower; alone, neither. */
START_TEST(a_point_does_not_depend_on_its_companions) {
    enum { COUNT = 60 };
    double xi[COUNT], q2[COUNT], t[COUNT];
    uint64_t seed = 7;
    for (int i = 0; i < COUNT; i++) {
        xi[i] = i == 1 ? xi[0] : 0.95 * pow(1e-6, draw(&seed, 0, 1));
        q2[i] = i == 1 ? q2[0] : 1.5 * pow(60, draw(&seed, 0, 1));
        t[i] = draw(&seed, -1, 0);
    }
    input gpd;
    standard_input(&gpd, SKEW_FLAVORS, SKEW_UNPOLARIZED, SKEW_NLO);
    double complex values[COUNT];
    form_factors_of(&gpd, &(skew_points){COUNT, xi, q2, NULL}, t, NULL, values, NULL);
    for (int i = 0; i < 6; i++)
        ck_assert_double_le(cabs(values[i] / one_point(&gpd, xi[i], q2[i], t[i]) - 1), 1e-5);
}

START_TEST(any_profile_and_any_end_keep_the_digits) {
    static const struct {
        double b;
        skew_term term;
    } SHAPES[] = {{0, {1, 0.5, 3}},  {0.5, {1, 0.7, 4}}, {1.5, {1, 1.6, 7}}, {3, {1, 1.95, 7}},
                  {20, {1, 1.1, 5}}, {2, {1, -2, 0.5}},  {2, {1, 1.1, 30}}};
    input gpd;
    standard_input(&gpd, SKEW_SINGLET, SKEW_UNPOLARIZED, SKEW_LO);
    gpd.parts[1].model = (skew_model){SHAPES[_i].b, &SHAPES[_i].term, 1, true};
    gpd.parts[0].model.b = SHAPES[_i].b;
    gpd.terms[0][0].a = _i == 3 ? 0.99 : -1;
    reference exact = reference_open(&gpd.compton, 0.05, 8);
    double complex expected = reference_value(&exact, &gpd, 40, 0, 0);
    ck_assert_double_le(cabs(one_point(&gpd, 0.05, 40, 0) / expected - 1), 2e-5);
    reference_close(&exact);
}

static bool always(const void *context) {
    (void)context;
    return true;
}

START_TEST(misuse_is_refused_and_work_can_be_stopped) {
    input gpd;
    standard_input(&gpd, SKEW_SINGLET, SKEW_UNPOLARIZED, SKEW_LO);
    double xi[] = {0.1, 1e-5, 1}, q2[] = {5, 1e-3, 5}, t[] = {0.1}, numbers[3];
    skew_points one = {1, xi, q2, NULL}, two = {2, xi, q2, NULL}, three = {3, xi, q2, NULL};
    size_t fault = 0;
    ck_assert(skew_compton_check(&gpd.compton, &three, &fault) == SKEW_ERROR_POINT && fault == 2);
    ck_assert(skew_compton_check(&gpd.compton, &two, &fault) == SKEW_ERROR_LANDAU_POLE &&
              fault == 1);
    q2[1] = 5;
    skew_workspace *workspace;
    skew_compton_kernels *kernels;
    skew_compton_plan *plan;
    MUST(skew_workspace_create(&workspace));
    MUST(skew_compton_kernels_create(&gpd.compton, &one, &kernels));
    ck_assert_int_eq(
        skew_compton_plan_create(&gpd.compton, &two, gpd.parts, 1, kernels, workspace, &plan),
        SKEW_ERROR_ARGUMENT);
    MUST(skew_compton_plan_create(&gpd.compton, &one, gpd.parts, 1, kernels, workspace, &plan));
    skew_compton_cost cost = skew_compton_estimate(&gpd.compton, &one, gpd.parts, 1);
    ck_assert_uint_le(skew_compton_plan_bytes(plan), cost.plan_bytes);
    ck_assert_uint_le(skew_compton_kernels_bytes(kernels), cost.kernels_bytes);
    skew_form_factors result = {numbers, numbers + 1, numbers + 2};
    ck_assert_int_eq(skew_compton_evaluate(plan, gpd.parts, 2, NULL, NULL, result),
                     SKEW_ERROR_ARGUMENT);
    ck_assert_int_eq(skew_compton_evaluate(plan, gpd.parts, 1, t, NULL, result), SKEW_ERROR_T);
    skew_compton_plan_destroy(plan);
    skew_compton_rows narrow = {.nodes = 3, .x = numbers, .pitch = 3};
    ck_assert_int_eq(skew_compton_rows_fill(&gpd.compton, &one, kernels, workspace, &narrow),
                     SKEW_ERROR_ARGUMENT);
    skew_workspace_watch(workspace, always, NULL);
    ck_assert_int_eq(
        skew_compton_plan_create(&gpd.compton, &one, gpd.parts, 1, NULL, workspace, &plan),
        SKEW_ERROR_STOPPED);
    skew_compton_kernels_destroy(kernels);
    skew_workspace_destroy(workspace);
}

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("plans");
    tcase_add_loop_test(tests, each_process_equals_the_long_way, 0, 6);
    tcase_add_loop_test(tests, the_imaginary_part_has_its_closed_form, 0, 5);
    tcase_add_loop_test(tests, the_dispersion_relation_holds_after_evolution, 0, 2);
    tcase_add_test(tests, a_point_does_not_depend_on_its_companions);
    tcase_add_loop_test(tests, any_profile_and_any_end_keep_the_digits, 0, 7);
    tcase_add_test(tests, misuse_is_refused_and_work_can_be_stopped);
    suite_add_tcase(suite, tests);
}
