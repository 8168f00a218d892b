/* A random realistic model, evolved at next-to-leading order on graded grids and on a finer one. */
#ifndef TESTS_TWO_LOOP_TRIAL_H
#define TESTS_TWO_LOOP_TRIAL_H

#include "tests/engine/support.h"

enum { FEWEST_DIGITS = 3, MOST_DIGITS = 7 };

typedef struct {
    scenario setup;
    /* By digits. The error and the sum rules' drift are in units of the promised error. */
    double error[MOST_DIGITS + 1], drift[MOST_DIGITS + 1];
    unsigned warnings[MOST_DIGITS + 1];
} trial;

trial run_trial(int index);

#endif
