/* Every input goes to every route. The limits are small, so that valid requests are computed. */
#include "api/api.h"
#include "tests/fuzz/fuzz.h"

#include <cblas.h>

static const api_limits limits = {.nodes = 300,
                                  .output_points = 50,
                                  .batch = 8,
                                  .scales = 4,
                                  .model_terms = 6,
                                  .json_bytes = 1 << 20,
                                  .answer_bytes = 1 << 18,
                                  .work_seconds = 0.05,
                                  .points = 8,
                                  .pdf_members = 4,
                                  .pdf_bytes = 1 << 20};

/* Room for a few plans, so that hits and evictions both occur. */
enum { CACHE_BYTES = 8 << 20 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static api_service *service;
    if (!service) {
        openblas_set_num_threads(1);
        service = api_service_create(&limits, CACHE_BYTES);
        REQUIRE(service && api_service_set_pdf_path(service, ""));
    }
    for (api_route route = API_EVOLVE; route <= API_FORM_FACTORS; route++) {
        api_answer answer = api_serve(service, route, (const char *)data, size);
        json_t *root = check_answer(answer);
        if (answer.status == 200 && route != API_TABLE)
            REQUIRE(route == API_FORM_FACTORS ? json_object_get(root, "re") != NULL
                                              : json_array_size(json_object_get(root, "x")) > 0);
        json_decref(root);
    }
    json_decref(check_answer(api_serve(service, API_MOMENTS, (const char *)data, size)));
    api_answer answer = api_serve(service, API_OBSERVABLES, (const char *)data, size);
    json_t *root = check_answer(answer);
    REQUIRE(answer.status != 200 || json_object_get(root, "values"));
    json_decref(root);
    return 0;
}
