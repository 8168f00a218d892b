#ifndef TESTS_ENGINE_ACCURACY_ALL_H
#define TESTS_ENGINE_ACCURACY_ALL_H

#include "tests/engine/accuracy/trial.h"
#include "tests/engine/all.h"

void add_estimate_tests(TCase *tests);
void add_large_x_tests(TCase *tests);
void add_place_tests(TCase *tests);

#endif
