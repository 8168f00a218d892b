/* The reader of a member's text, and all that follows from what it accepts. */
#include "engine/skew/low_level.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

enum { NODES = 9 };

static void sample(const skew_lhapdf *member, double q2, double xi, skew_spin spin) {
    static const double X[NODES] = {-1, -0.6, -0.1, -1e-9, 1e-9, 0.05, 0.1, 0.6, 1};
    skew_grid *grid;
    skew_source *source;
    REQUIRE(skew_grid_create_own(xi, SKEW_FLAVORS, X, NODES, NULL, &grid) == SKEW_OK);
    REQUIRE(skew_source_create_lhapdf(member, q2, &source) == SKEW_OK);
    for (size_t i = 0; i < source->count; i++) {
        double values[NODES] = {0};
        source->parts[i].model.b += 0.5 * (double)(i % 2);
        skew_status status = skew_part_add(&source->parts[i], grid, spin, 0, values);
        REQUIRE(status == SKEW_OK || status == SKEW_ERROR_PDF || status == SKEW_ERROR_NOT_FINITE ||
                status == SKEW_ERROR_MODEL_DIVERGES);
        for (int k = 0; k < NODES && status == SKEW_OK; k++)
            REQUIRE(isfinite(values[k]));
    }
    skew_source_destroy(source);
    skew_grid_destroy(grid);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    skew_lhapdf *member;
    skew_text_fault fault;
    skew_status status = skew_lhapdf_create(size ? (const char *)data : "", size, &fault, &member);
    if (status != SKEW_OK) {
        REQUIRE(status == SKEW_ERROR_PDF && fault.reason && fault.line >= 1 &&
                fault.line <= size + 1);
        return 0;
    }
    double low, high;
    skew_lhapdf_range(member, &low, &high);
    REQUIRE(low > 0 && low < high && isfinite(high));
    REQUIRE(skew_lhapdf_bytes(member) <= 16384 + 4 * size);
    sample(member, low, 0, SKEW_UNPOLARIZED);
    sample(member, sqrt(low * high), 0.1, SKEW_UNPOLARIZED);
    sample(member, high, 1e-6, SKEW_POLARIZED);
    skew_lhapdf_destroy(member);
    return 0;
}
