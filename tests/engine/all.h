#ifndef TESTS_ENGINE_ALL_H
#define TESTS_ENGINE_ALL_H

#include "tests/engine/support.h"
#include "tests/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define ck_assert_at_most(value, limit) ck_assert_double_le(value, limit)

/* One loop and no thresholds, for which tau has a closed form. Returns it. */
double use_one_loop(scenario *setup);

void add_coupling_tests(TCase *tests);
void add_moment_tests(TCase *tests);
void add_property_tests(TCase *tests);
void add_flavor_tests(TCase *tests);
void add_digits_tests(TCase *tests);
void add_simpson_tests(TCase *tests);
void add_model_tests(TCase *tests);
void add_grid_tests(TCase *tests);
void add_warning_tests(TCase *tests);
void add_call_tests(TCase *tests);
void add_next_order_tests(TCase *tests);
void add_product_tests(TCase *tests);

#endif
