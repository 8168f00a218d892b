#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include <check.h>

/* Each test program defines this, and tests/main.c runs what it adds. */
void add_tests(Suite *suite);

#endif
