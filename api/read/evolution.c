#include "api/read/evolution.h"

#include "api/read/array.h"

#include <math.h>

static bool read_scales(const api_field *root, api_request *request) {
    api_field to = api_member(root, "q2_to");
    if (!json_is_number(to.value) && !api_is_array(&to))
        return api_expected(&to, "a scale in GeV^2, or a list of them");
    request->q2_to = api_read_one_or_list(request, &to, "scales", request->limits->scales,
                                          "--max-scales", &request->scales);
    request->q2_low = request->q2_high = request->evolution.q2_from;
    for (size_t s = 0; request->q2_to && s < request->scales; s++) {
        request->q2_low = fmin(request->q2_low, request->q2_to[s]);
        request->q2_high = fmax(request->q2_high, request->q2_to[s]);
    }
    return request->q2_to != NULL;
}

static bool read_method(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"name", "steps", NULL};
    static const char *const METHODS[] = {"spectral", "simpson", NULL};
    api_field method = api_member(root, "method");
    api_field name = api_member(&method, "name"), steps = api_member(&method, "steps");
    int choice = SKEW_SPECTRAL;
    long step_count = request->evolution.steps;
    if (method.value &&
        !(json_is_string(method.value)
              ? api_read_choice(&method, METHODS, &choice)
              : api_read_object(&method, KEYS) && api_read_choice(&name, METHODS, &choice) &&
                    api_read_whole(&steps, 1, 10000, &step_count)))
        return false;
    if (steps.value && choice == SKEW_SPECTRAL)
        return api_refuse(&steps, "bad_value",
                          "The spectral method is exact in the scale and takes no steps. Leave "
                          "them out, or set \"name\": \"simpson\".");
    if (choice == SKEW_SIMPSON && request->order == SKEW_NLO)
        return api_refuse_status(&method, SKEW_ERROR_ORDER);
    request->method = (skew_method)choice;
    request->evolution.steps = (int)step_count;
    return true;
}

bool api_read_evolution(const api_field *root, api_request *request) {
    return read_scales(root, request) && read_method(root, request);
}

static skew_status estimate(const api_request *request, bool rival, const double *q2_to,
                            size_t scales, skew_cost *cost) {
    skew_plan_options options = api_request_plan_options(request, rival);
    return skew_cost_estimate_with(request->grid, &options, &request->evolution, q2_to, scales,
                                   cost);
}

static bool refuse_scale(const api_field *root, const api_request *request, skew_status status) {
    api_field from = api_member(root, "q2_from"), to = api_member(root, "q2_to");
    skew_cost unused;
    if (estimate(request, false, &request->evolution.q2_from, 1, &unused) != SKEW_OK)
        return api_refuse_status(&from, status);
    for (size_t s = 0; s < request->scales && api_is_array(&to); s++) {
        api_field item = api_item(&to, s);
        if (estimate(request, false, &request->q2_to[s], 1, &unused) != SKEW_OK)
            return api_refuse_status(&item, status);
    }
    return api_refuse_status(&to, status);
}

bool api_estimate_cost(const api_field *root, api_request *request) {
    skew_status status = SKEW_OK;
    for (int rival = 0; rival <= request->estimate_error && status == SKEW_OK; rival++)
        status = estimate(request, rival, request->q2_to, request->scales,
                          rival ? &request->rival_cost : &request->cost);
    if (status == SKEW_OK)
        return true;
    api_field method = api_member(root, "method");
    if (status == SKEW_ERROR_METHOD)
        return api_refuse(&method, skew_status_name(status),
                          "%s: set \"grid\": {\"kind\": \"log\", \"n\": 20}, or use \"spectral\".",
                          skew_status_message(status));
    return refuse_scale(root, request, status);
}
