#include "api/read/model.h"

static bool read_terms(const api_field *list, skew_model *model, api_request *request) {
    model->term_count = json_array_size(list->value);
    request->model_terms += model->term_count;
    if (model->term_count == 0)
        return api_expected(list, "a list of terms [N, a, c], for N beta^-a (1 - beta)^c");
    if (!api_within_limit(list, request->model_terms, "model terms in all",
                          request->limits->model_terms, "--max-model-terms"))
        return false;
    skew_term *terms = api_request_take(request, list, model->term_count, sizeof *terms);
    model->terms = terms;
    for (size_t t = 0; terms && t < model->term_count; t++) {
        api_field term = api_item(list, t);
        double numbers[3];
        if (json_array_size(term.value) != 3)
            return api_expected(&term, "a term [N, a, c], for N beta^-a (1 - beta)^c");
        if (!api_read_numbers(&term, numbers))
            return false;
        terms[t] = (skew_term){numbers[0], numbers[1], numbers[2]};
    }
    return terms != NULL;
}

static bool read_model(const api_field *object, skew_component which, skew_model *model,
                       api_request *request) {
    static const char *const KEYS[] = {"b", "terms", "kind", NULL};
    static const char *const KINDS[] = {"valence", "sea", NULL};
    api_field b = api_member(object, "b"), terms = api_member(object, "terms");
    api_field kind = api_member(object, "kind");
    int sea = 0;
    if (!api_read_object(object, KEYS))
        return false;
    if (!json_is_number(b.value))
        return api_expected(&b, "the power of the profile, usually 1 for quarks and 2 for gluons");
    if (kind.value && (which == SKEW_GLUON || request->layout == SKEW_SINGLET))
        return api_refuse(&kind, "bad_value", "\"%s\" is always mirrored: leave \"kind\" out.",
                          skew_component_name(request->layout, which));
    if (!api_read_choice(&kind, KINDS, &sea))
        return false;
    *model = (skew_model){.b = json_number_value(b.value), .sea = sea};
    return read_terms(&terms, model, request);
}

bool api_read_models(const api_field *list, skew_component which, api_request *request) {
    size_t count = json_array_size(list->value);
    if (count == 0)
        return api_expected(list, "a list such as [{\"b\": 1, \"terms\": [[N, a, c]]}]");
    if (!api_within_limit(list, count, "models", request->limits->model_terms, "--max-model-terms"))
        return false;
    skew_part *parts = api_request_take(request, list, count, sizeof *parts);
    api_model *model = parts ? api_request_take(request, list, 1, sizeof *model) : NULL;
    if (!model)
        return false;
    for (size_t p = 0; p < count; p++) {
        api_field object = api_item(list, p);
        parts[p] = (skew_part){.component = which};
        if (!read_model(&object, which, &parts[p].model, request))
            return false;
    }
    *model = (api_model){parts, count};
    request->gpd[which].models = model;
    request->gpd[which].model_sets = 1;
    return true;
}

static bool check_part(const api_field *object, const skew_part *whole, const skew_grid *grid,
                       skew_spin spin) {
    const skew_model *model = &whole->model;
    api_field b = api_member(object, "b"), terms = api_member(object, "terms");
    /* First no term and then one at a time, to find the field at fault. */
    skew_model part = {model->b, model->terms, 0, model->sea};
    skew_status status = skew_model_add(&part, grid, spin, whole->component, NULL);
    if (status != SKEW_OK)
        return api_refuse_status(&b, status);
    for (size_t t = 0; t < model->term_count; t++) {
        part = (skew_model){model->b, &model->terms[t], 1, model->sea};
        status = skew_model_add(&part, grid, spin, whole->component, NULL);
        api_field term = api_item(&terms, t);
        if (status != SKEW_OK)
            return api_refuse(&term, skew_status_name(status), "Got a = %g and c = %g. %s.",
                              part.terms->a, part.terms->c, skew_status_message(status));
    }
    return true;
}

bool api_check_models(const api_field *root, const api_request *request, const skew_grid *grid,
                      double t_low, double t_high) {
    (void)t_low, (void)t_high;
    api_field gpd = api_member(root, "gpd");
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const api_model *model = request->gpd[c].models;
        for (size_t p = 0; model && p < model->count; p++) {
            api_field component = api_member(&gpd, skew_component_name(request->layout, c));
            api_field list = api_member(&component, "model"), object = api_item(&list, p);
            if (!check_part(&object, &model->parts[p], grid, request->spin))
                return false;
        }
    }
    return true;
}
