#include "tests/fuzz/measurements/check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return check_measurements("set.csv", data, size);
}
