/* The reader of a set's .info, and the warnings that follow from what it accepts. */
#include "api/formats/warnings.h"
#include "engine/inputs/pdf_sets/qcd.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

static void check_band(const sk_set_info *info) {
    enum { MOST = 64 };
    double values[MOST], central, plus, minus;
    for (int i = 0; i < MOST; i++)
        values[i] = i * i % 7;
    if (!(info->members >= 0 && info->members <= MOST))
        return;
    skew_uncertainty own = {info->error_type, info->confidence > 0 ? info->confidence : 0,
                            (size_t)info->members};
    skew_status status =
        skew_band_compute(&own, values, 1, 1, (skew_band){&central, &plus, &minus});
    REQUIRE(status == SKEW_ERROR_UNCERTAINTY || (status == SKEW_OK && plus >= 0 && minus >= 0));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    sk_set_info info;
    sk_refusal refusal;
    sk_set_info_clear(&info);
    if (sk_set_info_read(size ? (const char *)data : "", size, "toy.info", &info, &refusal) !=
        SKEW_OK) {
        REQUIRE(refusal.status == SKEW_ERROR_PDF_SET &&
                strncmp(refusal.detail, "toy.info, line ", 15) == 0);
        return 0;
    }
    check_band(&info);
    sk_warnings warnings = {0};
    api_buffer text = {0};
    skew_evolution evolution = skew_evolution_default(4);
    evolution.flavors = size % 2 ? 4 : SKEW_VARIABLE_FLAVORS;
    sk_set_compare(&info.qcd, SKEW_NLO, &evolution, 4, 40, &warnings);
    api_warnings_write(&text, &warnings);
    json_t *list = json_loadb(text.data, text.size, 0, NULL);
    REQUIRE(!text.not_finite && json_is_array(list));
    json_decref(list);
    api_buffer_free(&text);
    sk_warnings_free(&warnings);
    return 0;
}
