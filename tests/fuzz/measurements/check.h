#ifndef TESTS_FUZZ_MEASUREMENTS_CHECK_H
#define TESTS_FUZZ_MEASUREMENTS_CHECK_H

#include "tests/fuzz/fuzz.h"

/* Reads a file of that name, and checks what every answer promises. */
int check_measurements(const char *name, const uint8_t *data, size_t size);

#endif
