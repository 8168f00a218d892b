#include "tests/engine/sources/all.h"

skew_grid *probe_grid(double xi) {
    double rest = 1 - xi, near = fmin(xi, rest);
    const double half[] = {xi / 2,           xi - 1e-3 * near, xi,
                           xi + 1e-5 * near, xi + 0.08 * near, xi + 0.45 * near,
                           xi + 0.5 * rest,  xi + 0.99 * rest, 1};
    double x[PROBES] = {0};
    for (int i = 0; i < COUNT(half); i++) {
        x[PROBES / 2 + 1 + i] = half[i];
        x[PROBES / 2 - 1 - i] = -half[i];
    }
    skew_grid *grid;
    MUST(skew_grid_create_own(xi, SKEW_FLAVORS, x, PROBES, NULL, &grid));
    return grid;
}

void add_tests(Suite *suite) {
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } GROUPS[] = {
        {"powers", add_powers_tests},         {"gk16", add_gk16_tests},
        {"gegenbauer", add_gegenbauer_tests}, {"pdf", add_pdf_tests},
        {"lhapdf", add_lhapdf_tests},         {"band", add_band_tests},
    };
    for (int i = 0; i < COUNT(GROUPS); i++) {
        TCase *tests = tcase_create(GROUPS[i].name);
        GROUPS[i].add(tests);
        suite_add_tcase(suite, tests);
    }
}
