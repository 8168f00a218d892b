/* sweep [COUNT [FIRST]]: runs trials, lists those that miss their digits or warn, and fails if one
 * misses without a warning. */
#include "tests/engine/two_loop/trial.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void describe(int index, const trial *run, int digits) {
    const scenario *setup = &run->setup;
    printf("trial %d: xi %.10g, layout %d, spin %d, flavors %d, %g -> %g GeV^2, %d digits: "
           "error %.2g and drift %.2g of the promise, warnings %#x\n",
           index, setup->xi, setup->layout, setup->spin, setup->evolution.flavors,
           setup->evolution.q2_from, setup->q2_to, digits, run->error[digits], run->drift[digits],
           run->warnings[digits]);
}

int main(int argc, char **argv) {
    int count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 1000;
    int first = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
    int silent_misses = 0;
    double worst[MOST_DIGITS + 1] = {0};
    for (int index = first; index < first + count; index++) {
        trial run = run_trial(index);
        for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
            unsigned warnings = run.warnings[digits];
            bool missed = !(run.error[digits] <= 1);
            if (missed || warnings)
                describe(index, &run, digits);
            silent_misses += missed && !warnings;
            worst[digits] = fmax(worst[digits], run.error[digits]);
        }
    }
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++)
        printf("%d digits: the worst error is %.2g of the promise\n", digits, worst[digits]);
    printf("%d trials, %d misses without a warning\n", count, silent_misses);
    return silent_misses == 0 && count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
