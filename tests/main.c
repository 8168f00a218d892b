#include "tests/suite.h"

#include <stdlib.h>

extern void openblas_set_num_threads(int count) __attribute__((weak));

int main(int argc, char **argv) {
    if (openblas_set_num_threads)
        openblas_set_num_threads(1);
    /* Check's four seconds are too few under a sanitizer on a busy machine. */
    setenv("CK_DEFAULT_TIMEOUT", "300", 0);
    Suite *suite = suite_create(argc > 0 ? argv[0] : "skewd");
    add_tests(suite);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
