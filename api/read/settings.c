#include "api/read/settings.h"

const char *const api_spin_names[] = {"unpolarized", "polarized", "transversity", NULL};
const char *const api_order_names[] = {"lo", "nlo", NULL};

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

static bool read_options(const api_field *root, api_request *request) {
    static const char *const ENCODINGS[] = {"json", "base64", "binary", NULL};
    api_field spin = api_member(root, "spin"), order = api_member(root, "order");
    api_field encoding = api_member(root, "encoding"),
              estimate = api_member(root, "estimate_error");
    int spin_choice = 0, order_choice = 0, encoding_choice = 0;
    bool read = api_read_choice(&spin, api_spin_names, &spin_choice) &&
                api_read_choice(&order, api_order_names, &order_choice) &&
                api_read_choice(&encoding, ENCODINGS, &encoding_choice) &&
                api_read_boolean(&estimate, &request->estimate_error);
    request->spin = (skew_spin)spin_choice;
    request->order = (skew_order)order_choice;
    request->encoding = (api_encoding)encoding_choice;
    return read;
}

bool api_read_settings(const api_field *root, api_request *request) {
    api_field from = api_member(root, "q2_from");
    if (!read_options(root, request))
        return false;
    if (!json_is_number(from.value))
        return api_expected(&from, "the input's scale in GeV^2, a positive number");
    request->evolution = skew_evolution_default(json_number_value(from.value));
    return read_flavors(root, &request->evolution) &&
           read_coupling(root, &request->evolution.coupling);
}

bool api_read_layout(const api_field *root, api_request *request) {
    static const char *const LAYOUTS[] = {"non_singlet", "singlet", "flavors", NULL};
    api_field layout = api_member(root, "layout");
    int choice = 0;
    if (!layout.value)
        return api_expected(&layout, "\"non_singlet\", \"singlet\" or \"flavors\"");
    bool read = api_read_choice(&layout, LAYOUTS, &choice);
    request->layout = (skew_layout)choice;
    return read;
}
