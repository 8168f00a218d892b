/* Evolution at next-to-leading order. The kernels' own tests are in two_loop/. */
#include "engine/numeric/vector.h"
#include "engine/plans/plan.h"
#include "tests/engine/all.h"

static const double SKEWNESSES[] = {0, 1e-7, 1e-3, 0.1, 0.8, 1};

static scenario two_loop_scenario(int layout, int spin, double xi, double q2_from, double q2_to) {
    scenario setup = standard_scenario((skew_layout)layout, (skew_spin)spin, xi, q2_from, q2_to);
    setup.order = SKEW_NLO;
    return setup;
}

/* slope = (s K0 + s^2 K1) H for a singlet, the gluon first, straight from the plan's parts. */
static void find_slope(const skew_plan *plan, int nf, double s, const double *h, double *slope) {
    static const struct {
        sk_block_role role;
        size_t target, source;
    } BLOCKS[] = {{SK_GG, 0, 0}, {SK_GQ, 0, 1}, {SK_QG, 1, 0}, {SK_QQ, 1, 1}, {SK_SHARED, 1, 1}};
    size_t n = plan->stride;
    for (size_t i = 0; i < 2 * n; i++)
        slope[i] = i < n ? -s * nf / 3 * h[i] : 0;
    for (int b = 0; b < COUNT(BLOCKS); b++) {
        sk_block_role role = BLOCKS[b].role;
        const sk_matrix *parts[] = {&plan->blocks[role], &plan->two_loop[0][role],
                                    &plan->two_loop[1][role]};
        double flavors = role == SK_QG || role == SK_SHARED ? nf : 1,
               factors[] = {s, s * s, s * s * nf};
        for (int p = 0; p < COUNT(factors); p++)
            sk_matrix_apply(parts[p], flavors * factors[p], h + BLOCKS[b].source * n, n, true,
                            slope + BLOCKS[b].target * n, 1);
    }
}

/* Classical Runge-Kutta steps in ln Q^2, between scales with no threshold in between. */
static void step_through(const skew_plan *plan, const skew_evolution *evolution, double from,
                         double to, double *h) {
    enum { STEPS = 200 };
    static const double ADVANCE[] = {0, 0.5, 0.5, 1}, SHARE[] = {1. / 6, 1. / 3, 1. / 3, 1. / 6};
    size_t size = 2 * plan->stride;
    double *start = new_doubles(3 * size), *trial = start + size, *slope = trial + size;
    double length = log(to / from) / STEPS, alpha;
    for (int step = 0; step < STEPS; step++) {
        memcpy(start, h, size * sizeof *h);
        for (int stage = 0; stage < 4; stage++) {
            MUST(skew_coupling_at(&evolution->coupling,
                                  from * exp(length * (step + ADVANCE[stage])), &alpha));
            sk_vector_add(trial, start, length * ADVANCE[stage], slope, size);
            find_slope(plan, skew_evolution_flavors(evolution, sqrt(from * to)), alpha / (2 * M_PI),
                       trial, slope);
            sk_vector_add(h, h, length * SHARE[stage], slope, size);
        }
    }
    free(start);
}

START_TEST(series_agree_with_runge_kutta_steps) {
    static const double WAYS[][4] = {{0.7, 1.69, 18.49, 1e4}, {100, 18.49, 1.69, 1.2}};
    const double *way = WAYS[_i % 2];
    scenario setup = two_loop_scenario(SKEW_SINGLET, _i % 3 == 1, 0.1, way[0], way[3]);
    setup.evolution.flavors = _i / 2 % 2 ? SKEW_VARIABLE_FLAVORS : 4;
    setup.evolution.coupling.loops = 1 + _i % 3;
    skew_grid *grid = graded_grid(&setup, 3);
    skew_plan *plan = new_plan(&setup, grid, SKEW_SPECTRAL);
    table stepped = sample(&setup, grid), out = evolve_on_plan(&setup, plan, &stepped, NULL);
    double *h = new_doubles(2 * plan->stride);
    for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++)
        memcpy(h + c * plan->stride, stepped.values[c], stepped.count * sizeof *h);
    for (int i = 0; i < 3; i++)
        step_through(plan, &setup.evolution, way[i], way[i + 1], h);
    for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++)
        memcpy(stepped.values[c], h + c * plan->stride, stepped.count * sizeof *h);
    ck_assert_at_most(distance(setup.xi, &out, &stepped), 2e-9);
    free(h);
    skew_plan_destroy(plan);
    skew_grid_destroy(grid);
    FREE_TABLES(&stepped, &out);
}

/* Momentum and flavor sums stay; axial and tensor charges change by their anomalous dimensions. */
START_TEST(sum_rules_hold_through_thresholds) {
    scenario setup =
        two_loop_scenario(_i % 3, _i / 3 % 3, SKEWNESSES[1 + _i % 5], 1, _i % 4 ? 100 : 0.9);
    setup.evolution.flavors = _i < 9 ? SKEW_VARIABLE_FLAVORS : 3 + _i % 4;
    table out = evolve_model(&setup, graded_grid(&setup, 6), SKEW_SPECTRAL, NULL);
    ck_assert_at_most(worst_drift(&out), 1e-7);
    const skew_sum_rule *total = &out.summary.sum_rules[0];
    if (setup.spin == SKEW_POLARIZED && setup.layout != SKEW_NON_SINGLET)
        ck_assert_double_gt(fabs(total->after / total->before - 1), 1e-3);
    free_table(&out);
}

START_TEST(up_and_down_again) {
    scenario up = two_loop_scenario(_i % 3, _i / 2 % 3, SKEWNESSES[_i], 4, 40), down = up;
    up.evolution.flavors = down.evolution.flavors = _i % 2 ? SKEW_VARIABLE_FLAVORS : 3;
    down.evolution.q2_from = 40;
    down.q2_to = 4;
    skew_grid *grid = graded_grid(&up, 5);
    skew_plan *plan = new_plan(&up, grid, SKEW_SPECTRAL);
    table start = sample(&up, grid), top = evolve_on_plan(&up, plan, &start, NULL);
    table back = evolve_on_plan(&down, plan, &top, NULL);
    ck_assert_double_gt(distance(up.xi, &top, &start), 1e-2);
    /* The series end at 1e-12, and the way down multiplies the finest structure by some 1e4. */
    ck_assert_at_most(distance(up.xi, &back, &start), 1e-8);
    skew_plan_destroy(plan);
    skew_grid_destroy(grid);
    FREE_TABLES(&start, &top, &back);
}

START_TEST(operators_and_many_scales_agree_with_single_calls) {
    static const double SCALES[] = {1.5, 4, 18.49, 3, 200, 10, 1.69, 19};
    scenario setup = two_loop_scenario(_i % 3, _i / 2 % 3, 0.2, 4, 0);
    setup.evolution.flavors = _i % 2 ? SKEW_VARIABLE_FLAVORS : 5;
    skew_grid *grid = _i < 3 ? graded_grid(&setup, 3) : log_grid(&setup, 12);
    skew_plan *plan = new_plan(&setup, grid, SKEW_SPECTRAL);
    skew_workspace *workspace = NULL;
    MUST(skew_workspace_create(&workspace));
    table start = sample(&setup, grid), outs[COUNT(SCALES)];
    skew_input input = input_of(&start);
    skew_result results[COUNT(SCALES)];
    for (int s = 0; s < COUNT(SCALES); s++) {
        outs[s] = new_table(setup.layout, start.x, start.count);
        results[s] = result_into(&outs[s]);
    }
    MUST(skew_evolve(plan, &setup.evolution, SCALES, COUNT(SCALES), &input, NULL, results,
                     workspace));
    for (int s = 0; s < COUNT(SCALES); s++) {
        setup.q2_to = SCALES[s];
        table alone = evolve_on_plan(&setup, plan, &start, NULL);
        ck_assert_at_most(distance(setup.xi, &outs[s], &alone), 1e-11);
        if (s % 4 == 0) {
            skew_operator *op = NULL;
            MUST(skew_operator_create(plan, &setup.evolution, SCALES[s], workspace, &op));
            MUST(skew_operator_apply(plan, op, &input, NULL, &results[s], workspace));
            ck_assert_at_most(distance(setup.xi, &outs[s], &alone), 1e-11);
            ck_assert_double_eq_tol(outs[s].summary.cff_re, alone.summary.cff_re, 1e-8);
            skew_operator_destroy(op);
        }
        FREE_TABLES(&alone, &outs[s]);
    }
    skew_workspace_destroy(workspace);
    skew_plan_destroy(plan);
    skew_grid_destroy(grid);
    free_table(&start);
}

/* alpha_s is 5 at the start, where the coupling's own series has a small radius. */
START_TEST(starts_beside_the_landau_pole) {
    scenario setup = two_loop_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0.1, 1, 4);
    setup.evolution.coupling = (skew_coupling){5, 1, 1 + _i, 0, {0}};
    table out = evolve_model(&setup, graded_grid(&setup, 5), SKEW_SPECTRAL, NULL);
    ck_assert(out.warnings & SKEW_WARNING_LARGE_COUPLING);
    ck_assert_at_most(worst_drift(&out), 1e-5);
    free_table(&out);
}

START_TEST(plans_of_two_orders_do_not_mix) {
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0.1, 4, 40);
    skew_grid *grid = log_grid(&setup, 10);
    skew_plan *leading = new_plan(&setup, grid, SKEW_SPECTRAL), *refused = NULL;
    setup.order = SKEW_NLO;
    skew_plan *next = new_plan(&setup, grid, SKEW_SPECTRAL);
    skew_workspace *workspace = NULL;
    skew_operator *op = NULL;
    MUST(skew_workspace_create(&workspace));
    MUST(skew_operator_create(leading, &setup.evolution, 40, workspace, &op));
    ck_assert_int_eq(skew_operator_apply(next, op, &(skew_input){.members = 1}, NULL,
                                         &(skew_result){0}, workspace),
                     SKEW_ERROR_ARGUMENT);
    skew_plan_options simpson = {.order = SKEW_NLO, .method = SKEW_SIMPSON};
    ck_assert_int_eq(skew_plan_create_with(grid, &simpson, &refused), SKEW_ERROR_ORDER);
    skew_operator_destroy(op);
    skew_workspace_destroy(workspace);
    skew_plan_destroy(leading);
    skew_plan_destroy(next);
    skew_grid_destroy(grid);
}

void add_next_order_tests(TCase *tests) {
    tcase_add_loop_test(tests, series_agree_with_runge_kutta_steps, 0, 6);
    tcase_add_loop_test(tests, sum_rules_hold_through_thresholds, 0, 18);
    tcase_add_loop_test(tests, up_and_down_again, 0, COUNT(SKEWNESSES));
    tcase_add_loop_test(tests, operators_and_many_scales_agree_with_single_calls, 0, 6);
    tcase_add_loop_test(tests, starts_beside_the_landau_pole, 0, 3);
    tcase_add_test(tests, plans_of_two_orders_do_not_mix);
}
