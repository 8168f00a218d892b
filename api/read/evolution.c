#include "api/read/evolution.h"

static bool read_scales(const api_field *root, api_request *request) {
    api_field from = api_member(root, "q2_from"), to = api_member(root, "q2_to");
    if (!json_is_number(from.value))
        return api_expected(&from, "the input's scale in GeV^2, a positive number");
    request->evolution = skew_evolution_default(json_number_value(from.value));
    if (json_is_array(to.value)) {
        request->scales = json_array_size(to.value);
        request->q2_to =
            api_read_list(request, &to, "scales", request->limits->scales, "--max-scales");
        return request->q2_to != NULL;
    }
    if (!json_is_number(to.value))
        return api_expected(&to, "a scale in GeV^2, or a list of them");
    request->scales = 1;
    request->q2_to = api_request_take(request, &to, 1, sizeof(double));
    return request->q2_to && api_read_number(&to, request->q2_to);
}

static bool read_flavors(const api_field *root, skew_evolution *evolution) {
    static const char *const VARIABLE[] = {"variable", NULL};
    api_field flavors = api_member(root, "flavors");
    long count = evolution->flavors;
    int choice;
    if (json_is_string(flavors.value) && api_read_choice(&flavors, VARIABLE, &choice))
        count = SKEW_VARIABLE_FLAVORS;
    else if (!api_read_whole(&flavors, 3, 6, &count))
        return api_expected(&flavors, "3, 4, 5, 6 or \"variable\"");
    evolution->flavors = (int)count;
    return true;
}

static bool read_masses(const api_field *masses, skew_coupling *coupling) {
    if (!masses->value)
        return true;
    if (!json_is_array(masses->value) || json_array_size(masses->value) > 3)
        return api_expected(masses, "a list of up to three masses in GeV: charm, bottom, top");
    coupling->mass_count = (int)json_array_size(masses->value);
    return api_read_numbers(masses, coupling->masses);
}

static bool read_coupling(const api_field *root, skew_coupling *coupling) {
    static const char *const KEYS[] = {"alpha_s", "q2", "loops", "quark_masses", NULL};
    api_field object = api_member(root, "coupling");
    if (!object.value)
        return true;
    api_field alpha = api_member(&object, "alpha_s"), q2 = api_member(&object, "q2");
    api_field loops = api_member(&object, "loops"), masses = api_member(&object, "quark_masses");
    long loop_count = coupling->loops;
    if (!api_read_object(&object, KEYS) || !api_read_number(&alpha, &coupling->alpha_s) ||
        !api_read_number(&q2, &coupling->q2) || !api_read_whole(&loops, 1, 3, &loop_count) ||
        !read_masses(&masses, coupling))
        return false;
    coupling->loops = (int)loop_count;
    double unused;
    skew_status status = skew_coupling_at(coupling, coupling->q2, &unused);
    if (status == SKEW_OK)
        return true;
    /* With a scale that is surely good, only alpha_s can still be at fault. */
    skew_coupling at_one = *coupling;
    at_one.q2 = 1;
    return api_refuse_status(status == SKEW_ERROR_MASSES ? &masses
                             : skew_coupling_at(&at_one, 1, &unused) == SKEW_ERROR_COUPLING ? &alpha
                                                                                            : &q2,
                             status);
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
    request->method = (skew_method)choice;
    request->evolution.steps = (int)step_count;
    return true;
}

bool api_read_evolution(const api_field *root, api_request *request) {
    return read_scales(root, request) && read_flavors(root, &request->evolution) &&
           read_coupling(root, &request->evolution.coupling) && read_method(root, request);
}

static bool refuse_scale(const api_field *root, const api_request *request, skew_status status) {
    api_field from = api_member(root, "q2_from"), to = api_member(root, "q2_to");
    const skew_evolution *evolution = &request->evolution;
    skew_cost unused;
    if (skew_cost_estimate(request->grid, request->method, false, evolution, &evolution->q2_from, 1,
                           &unused) != SKEW_OK)
        return api_refuse_status(&from, status);
    for (size_t s = 0; s < json_array_size(to.value); s++) {
        api_field item = api_item(&to, s);
        if (skew_cost_estimate(request->grid, request->method, false, evolution, &request->q2_to[s],
                               1, &unused) != SKEW_OK)
            return api_refuse_status(&item, status);
    }
    return api_refuse_status(&to, status);
}

bool api_estimate_cost(const api_field *root, api_request *request) {
    skew_status status = SKEW_OK;
    for (int rival = 0; rival <= request->estimate_error && status == SKEW_OK; rival++)
        status = skew_cost_estimate(request->grid, request->method, rival, &request->evolution,
                                    request->q2_to, request->scales,
                                    rival ? &request->rival_cost : &request->cost);
    api_field method = api_member(root, "method");
    if (status == SKEW_ERROR_METHOD)
        return api_refuse(&method, skew_status_name(status),
                          "%s: set \"grid\": {\"kind\": \"log\", \"n\": 20}, or use \"spectral\".",
                          skew_status_message(status));
    return status == SKEW_OK || refuse_scale(root, request, status);
}
