#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "api/formats/problem.h"

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Unlike assert, no flag turns this off. */
#define REQUIRE(condition) require_at(condition, #condition, __FILE__, __LINE__)

static inline void require_at(bool holds, const char *condition, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: required: %s\n", file, line, condition);
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Checks what every answer promises, and frees it. Returns its JSON, for json_decref. */
json_t *check_answer(api_answer answer);

#endif
