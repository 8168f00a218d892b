/* Every way of calling the engine gives what one plain call does. */
#include "tests/engine/all.h"

#include "engine/plans/planner.h"

/* The linker sends the engine's allocations here. */
static size_t allocations;
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define COUNTED(name, parameters, arguments)                                                       \
    void *__real_##name parameters;                                                                \
    void *__wrap_##name parameters {                                                               \
        allocations++;                                                                             \
        return __real_##name arguments;                                                            \
    }
COUNTED(malloc, (size_t size), (size))
COUNTED(calloc, (size_t count, size_t size), (count, size))
COUNTED(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
/* NOLINTEND(bugprone-reserved-identifier) */

typedef struct {
    scenario setup;
    skew_grid *grid;
    skew_method method;
    skew_plan *plan;
    skew_workspace *workspace;
    table input, out;
} rig;

enum { RIGS = 27 };

static rig open_rig(int index) {
    int kind = index / 9;
    rig r = {standard_scenario((skew_layout)(index % 3), (skew_spin)(index / 3 % 3), 0.2, 3,
                               index % 2 ? 30 : 1.2),
             .method = kind == 2 ? SKEW_SIMPSON : SKEW_SPECTRAL};
    r.setup.evolution.flavors = SKEW_VARIABLE_FLAVORS;
    r.setup.evolution.steps = 3;
    r.grid = kind == 0 ? graded_grid(&r.setup, 3) : log_grid(&r.setup, 12);
    r.input = sample(&r.setup, r.grid);
    r.out = new_table(r.setup.layout, r.input.x, r.input.count);
    MUST(skew_plan_create(r.grid, r.setup.spin, r.method, &r.plan));
    MUST(skew_workspace_create(&r.workspace));
    return r;
}

static void close_rig(rig *r) {
    skew_grid_destroy(r->grid);
    skew_plan_destroy(r->plan);
    skew_workspace_destroy(r->workspace);
    free_table(&r->input);
    free_table(&r->out);
}

static void assert_like_a_plain_call(const rig *r, double q2_to, const table *out) {
    scenario setup = r->setup;
    setup.q2_to = q2_to;
    table plain = evolve_on_plan(&setup, r->plan, &r->input, NULL);
    ck_assert_at_most(distance(setup.xi, out, &plain), 1e-11);
    ck_assert_double_eq_tol(out->summary.cff_re, plain.summary.cff_re, 1e-10);
    ck_assert_double_eq_tol(out->summary.cff_im, plain.summary.cff_im, 1e-10);
    for (int slot = 0; slot < SKEW_COMPONENTS; slot++) {
        const skew_sum_rule *ours = &out->summary.sum_rules[slot],
                            *theirs = &plain.summary.sum_rules[slot];
        ck_assert_double_eq_tol(ours->before, theirs->before, 1e-11);
        ck_assert_double_eq_tol(ours->after, theirs->after, 1e-11);
        ck_assert_double_eq_tol(ours->drift, theirs->drift, 1e-10);
    }
    ck_assert_uint_eq(out->warnings, plain.warnings);
    free_table(&plain);
}

START_TEST(an_operator_is_the_same_evolution_and_warm_calls_allocate_nothing) {
    rig r = open_rig(_i);
    skew_operator *op = NULL;
    MUST(skew_operator_create(r.plan, &r.setup.evolution, r.setup.q2_to, r.workspace, &op));
    skew_input input = input_of(&r.input);
    skew_result result = result_into(&r.out);
    ck_assert_uint_gt(allocations, 0);
    for (int round = 0; round < 2; round++) {
        allocations = 0;
        MUST(skew_evolve(r.plan, &r.setup.evolution, &(double){7}, 1, &input, NULL, &result,
                         r.workspace));
        MUST(skew_operator_apply(r.plan, op, &input, NULL, &result, r.workspace));
    }
    ck_assert_uint_eq(allocations, 0);
    r.out.warnings = result.warnings;
    assert_like_a_plain_call(&r, r.setup.q2_to, &r.out);

    skew_cost cost;
    MUST(skew_cost_estimate(r.grid, r.method, false, &r.setup.evolution, &r.setup.q2_to, 1, &cost));
    ck_assert_uint_le(skew_plan_bytes(r.plan), cost.plan_bytes);
    ck_assert_uint_le(skew_operator_bytes(op), cost.operator_bytes);
    skew_operator_destroy(op);
    close_rig(&r);
}

START_TEST(many_scales_are_each_scale) {
    static const double SCALES[] = {1e4, 3, 1.3 * 1.3, 18.49, 1.1, 5, 1e4, 2.9999, 4.3 * 4.3, 200};
    rig r = open_rig(_i);
    table outs[COUNT(SCALES)];
    skew_result results[COUNT(SCALES)];
    for (int s = 0; s < COUNT(SCALES); s++) {
        outs[s] = new_table(r.setup.layout, r.input.x, r.input.count);
        results[s] = result_into(&outs[s]);
    }
    skew_input input = input_of(&r.input);
    MUST(skew_evolve(r.plan, &r.setup.evolution, SCALES, COUNT(SCALES), &input, NULL, results,
                     r.workspace));
    for (int s = 0; s < COUNT(SCALES); s++) {
        outs[s].warnings = results[s].warnings;
        assert_like_a_plain_call(&r, SCALES[s], &outs[s]);
        free_table(&outs[s]);
    }
    close_rig(&r);
}

/* Members of wildly different sizes, more than are taken at once. Powers of two scale exactly. */
START_TEST(a_batch_is_each_member) {
    enum { MEMBERS = 131 };
    rig r = open_rig(_i / 2);
    size_t nodes = r.input.count, size = MEMBERS * nodes;
    double *memory = new_doubles(size * 2 * SKEW_COMPONENTS);
    skew_summary summaries[MEMBERS];
    skew_input input = {.members = MEMBERS};
    skew_result result = {.summaries = summaries};
    for (size_t c = 0; c < SKEW_COMPONENTS; c++) {
        double *in = memory + 2 * c * size;
        for (size_t i = 0; r.input.values[c] && i < size; i++)
            in[i] = ldexp(r.input.values[c][i % nodes], (int)(i / nodes) - (MEMBERS - 1));
        input.values[c] = r.input.values[c] ? in : NULL;
        result.values[c] = in + size;
    }
    skew_operator *op = NULL;
    if (_i % 2)
        MUST(skew_operator_create(r.plan, &r.setup.evolution, r.setup.q2_to, r.workspace, &op));
    MUST(op ? skew_operator_apply(r.plan, op, &input, NULL, &result, r.workspace)
            : skew_evolve(r.plan, &r.setup.evolution, &r.setup.q2_to, 1, &input, NULL, &result,
                          r.workspace));
    r.out.summary = summaries[MEMBERS - 1];
    r.out.warnings = result.warnings;
    for (size_t member = 0; member < MEMBERS; member += 26) {
        for (int c = 0; c < SKEW_COMPONENTS; c++)
            for (size_t i = 0; r.out.values[c] && i < nodes; i++)
                r.out.values[c][i] =
                    ldexp(result.values[c][member * nodes + i], MEMBERS - 1 - (int)member);
        assert_like_a_plain_call(&r, r.setup.q2_to, &r.out);
    }
    skew_operator_destroy(op);
    free(memory);
    close_rig(&r);
}

static bool always(const void *context) {
    return context != NULL;
}

START_TEST(failures_come_back_as_statuses) {
    rig r = open_rig(1 + 9 * _i), other = open_rig(4 + 9 * _i); /* another spin */
    skew_input input = input_of(&r.input);
    skew_result result = result_into(&r.out);
    const double *q2 = &r.setup.q2_to;
    skew_operator *op = NULL;
    MUST(skew_operator_create(other.plan, &r.setup.evolution, *q2, r.workspace, &op));
    ck_assert_int_eq(skew_operator_apply(r.plan, op, &input, NULL, &result, r.workspace),
                     SKEW_ERROR_ARGUMENT);
    ck_assert_int_eq(skew_evolve(r.plan, NULL, q2, 1, &input, NULL, &result, r.workspace),
                     SKEW_ERROR_ARGUMENT);
    skew_workspace_watch(r.workspace, always, &r);
    ck_assert_int_eq(
        skew_evolve(r.plan, &r.setup.evolution, q2, 1, &input, NULL, &result, r.workspace),
        SKEW_ERROR_STOPPED);
    skew_workspace_watch(r.workspace, NULL, NULL);
    const double poisons[] = {NAN, INFINITY, 1.7e308};
    for (int i = 0; i < COUNT(poisons); i++) {
        r.input.values[SKEW_GLUON][10] = poisons[i];
        ck_assert_int_eq(
            skew_evolve(r.plan, &r.setup.evolution, q2, 1, &input, NULL, &result, r.workspace),
            SKEW_ERROR_NOT_FINITE);
    }
    skew_operator_destroy(op);
    close_rig(&r);
    close_rig(&other);
}

static bool counts_down(const void *context) {
    return --**(int *const *)context < 0;
}

/* Each stage of each kind of plan asks many times, and ends at the first yes. */
START_TEST(planning_can_be_stopped) {
    rig r = open_rig(_i == 2 ? 19 : 1);
    skew_plan_options options = {.order = _i == 1 ? SKEW_NLO : SKEW_LO, .method = r.method};
    int left = 1000, *counter = &left;
    skew_plan *plan = NULL;
    skew_workspace_watch(r.workspace, counts_down, &counter);
    MUST(sk_plan_create(r.grid, &options, r.workspace, &plan));
    skew_plan_destroy(plan);
    int asked = 1000 - left;
    ck_assert_int_ge(asked, _i == 0 ? 10 : 20);
    for (int allowed = 0; allowed < asked; allowed += 7) {
        left = allowed;
        ck_assert_int_eq(sk_plan_create(r.grid, &options, r.workspace, &plan), SKEW_ERROR_STOPPED);
        ck_assert_int_eq(left, -2);
    }
    close_rig(&r);
}

void add_call_tests(TCase *tests) {
    tcase_add_loop_test(tests, planning_can_be_stopped, 0, 3);
    tcase_add_loop_test(tests, an_operator_is_the_same_evolution_and_warm_calls_allocate_nothing, 0,
                        RIGS);
    tcase_add_loop_test(tests, many_scales_are_each_scale, 0, RIGS);
    tcase_add_loop_test(tests, a_batch_is_each_member, 0, 2 * RIGS);
    tcase_add_loop_test(tests, failures_come_back_as_statuses, 0, 3);
}
