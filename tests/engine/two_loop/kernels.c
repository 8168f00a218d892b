/* Each kernel against its formula at 60 digits. tabulate.py writes kernels.txt. */
#include "tests/engine/two_loop/all.h"

#include "engine/plans/two_loop/log_rule.h"
#include "engine/qcd/two_loop/slice.h"

#include <stdio.h>

enum { KERNEL_COUNT = 13 };

/* In the table's order. */
static const sk_two_loop_kernel *const KERNELS[KERNEL_COUNT] = {
    &SK_TWO_LOOP_ODD,  &SK_TWO_LOOP_EVEN, &SK_TWO_LOOP_PS_V,  &SK_TWO_LOOP_PS_A,
    &SK_TWO_LOOP_QG_V, &SK_TWO_LOOP_QG_A, &SK_TWO_LOOP_GQ_V,  &SK_TWO_LOOP_GQ_A,
    &SK_TWO_LOOP_GG_V, &SK_TWO_LOOP_GG_A, &SK_TWO_LOOP_ODD_T, &SK_TWO_LOOP_EVEN_T,
    &SK_TWO_LOOP_GG_T};

typedef struct {
    double xi;
    sk_fraction x, y;
    double apart, across;
    sk_flavored exact[KERNEL_COUNT];
} entry;

static bool read_entry(FILE *file, entry *line) {
    double numbers[sizeof *line / sizeof(double)];
    char text[1024], *at = text;
    if (!fgets(text, sizeof text, file))
        return false;
    for (int i = 0; i < COUNT(numbers); i++)
        numbers[i] = strtod(at, &at);
    ck_assert_int_eq(*at, '\n');
    memcpy(line, numbers, sizeof *line);
    return true;
}

static sk_flavored evaluate(const sk_two_loop_kernel *kernel, const entry *at) {
    sk_kernel_set set;
    sk_kernel_set_start(&set);
    set.kernels[set.count++] = kernel;
    sk_slice slice;
    sk_slice_start(&slice, &set, at->xi, at->x);
    sk_lanes y;
    double apart[SK_LANES], across[SK_LANES];
    for (int i = 0; i < SK_LANES; i++) {
        sk_lanes_set(&y, i, at->y);
        apart[i] = at->apart;
        across[i] = at->across;
    }
    sk_flavored_lanes values;
    sk_slice_evaluate(&slice, &y, apart, across, &values);
    return (sk_flavored){values.constant[SK_LANES - 1], values.per_flavor[SK_LANES - 1]};
}

/* A kernel of this size changes the weighted GPD by its own size, within the distance to the
 * nearest pole. Terms that cancel to less than a small part of it do no harm. */
static double natural_size(const sk_two_loop_kernel *kernel, const entry *at) {
    return sk_parton_weight(kernel->source, at->xi, at->y.x) /
           sk_parton_weight(kernel->target, at->xi, at->x.x) / fmin(at->apart, fabs(at->across));
}

START_TEST(kernels_meet_their_formulas) {
    FILE *file = fopen(DATA_FOLDER "kernels.txt", "r");
    ck_assert_ptr_nonnull(file);
    int lines = 0;
    for (entry at; read_entry(file, &at); lines++) {
        sk_flavored value = evaluate(KERNELS[_i], &at), exact = at.exact[_i];
        double miss =
            fabs(value.constant - exact.constant) + fabs(value.per_flavor - exact.per_flavor);
        double size =
            fabs(exact.constant) + fabs(exact.per_flavor) + natural_size(KERNELS[_i], &at);
        /* For y >> x, the squared logarithms multiply every rounding. */
        double logarithm = log(1 + at.apart / (fabs(at.x.x) + at.xi));
        ck_assert_msg(miss <= (5e-10 + 1e-10 * logarithm * logarithm) * size,
                      "line %d misses by %g", lines + 1, miss / size);
    }
    fclose(file);
    ck_assert_int_gt(lines, 150);
}

START_TEST(the_log_rule_is_exact) {
    int power = _i / 3, logs = _i % 3;
    double sum = 0;
    for (int i = 0; i < SK_LANES; i++)
        sum += SK_LOG_WEIGHTS[i] * pow(SK_LOG_NODES[i], power) * pow(-log(SK_LOG_NODES[i]), logs);
    ck_assert_double_eq_tol(sum * pow(power + 1, logs + 1), logs == 2 ? 2 : 1, 1e-14);
}

void add_two_loop_kernel_tests(TCase *tests) {
    tcase_add_loop_test(tests, kernels_meet_their_formulas, 0, KERNEL_COUNT);
    tcase_add_loop_test(tests, the_log_rule_is_exact, 0, 2 * SK_LANES);
}
