#include "tests/engine/all.h"

double use_one_loop(scenario *setup) {
    double b0 = 27 / (12 * M_PI), alpha = 0.3;
    setup->evolution.coupling = (skew_coupling){alpha, setup->evolution.q2_from, 1, 0, {0}};
    return log1p(b0 * alpha * log(setup->q2_to / setup->evolution.q2_from)) / (2 * M_PI * b0);
}

void add_tests(Suite *suite) {
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } GROUPS[] = {
        {"coupling", add_coupling_tests},     {"moments", add_moment_tests},
        {"properties", add_property_tests},   {"flavors", add_flavor_tests},
        {"digits", add_digits_tests},         {"simpson", add_simpson_tests},
        {"models", add_model_tests},          {"grids", add_grid_tests},
        {"warnings", add_warning_tests},      {"calls", add_call_tests},
        {"next_order", add_next_order_tests}, {"products", add_product_tests},
    };
    for (int i = 0; i < COUNT(GROUPS); i++) {
        TCase *tests = tcase_create(GROUPS[i].name);
        GROUPS[i].add(tests);
        suite_add_tcase(suite, tests);
    }
}
