#include "tests/engine/accuracy/all.h"

void add_tests(Suite *suite) {
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } CASES[] = {{"estimates", add_estimate_tests},
                 {"large_x", add_large_x_tests},
                 {"places", add_place_tests}};
    for (int i = 0; i < COUNT(CASES); i++) {
        TCase *tests = tcase_create(CASES[i].name);
        CASES[i].add(tests);
        suite_add_tcase(suite, tests);
    }
}
