#include "api/read/model.h"

#include "api/read/array.h"

#include <limits.h>

#define TERM "[N, a, c], for N beta^-a (1 - beta)^c"

typedef struct {
    api_request *request;
    skew_layout layout;
    skew_component which;
    bool listed; /* the model is one of a list, so that its terms cannot vary */
    bool varies;
} reader;

static bool count_terms(const api_field *list, size_t count, api_request *request) {
    request->model_terms += count;
    return api_within_limit(list, request->model_terms, "model terms in all",
                            request->limits->model_terms, "--max-model-terms");
}

static bool read_term_list(const api_field *list, size_t count, skew_term *terms) {
    if (json_array_size(list->value) != count)
        return api_expected(list, "a list of %zu terms, like the batch's first member", count);
    for (size_t t = 0; t < count; t++) {
        api_field term = api_item(list, t);
        double numbers[3];
        if (json_array_size(term.value) != 3)
            return api_expected(&term, "a term " TERM);
        if (!api_read_numbers(&term, numbers))
            return false;
        terms[t] = (skew_term){numbers[0], numbers[1], numbers[2]};
    }
    return true;
}

static const skew_term *read_term_lists(const api_field *field, size_t members, size_t count,
                                        api_request *request) {
    /* Before allocating, so that a long first member cannot claim memory for short ones. */
    for (size_t m = 0; m < members; m++) {
        api_field list = api_item(field, m);
        if (json_array_size(list.value) != count && !read_term_list(&list, count, NULL))
            return NULL;
    }
    skew_term *terms =
        api_request_take(request, field, members > 0 ? members : 1, count * sizeof *terms);
    if (members == 0)
        return terms && read_term_list(field, count, terms) ? terms : NULL;
    for (size_t m = 0; terms && m < members; m++) {
        api_field list = api_item(field, m);
        if (!read_term_list(&list, count, terms + m * count))
            return NULL;
    }
    return terms;
}

static bool read_terms(const api_field *field, sk_model_part *part, reader *state) {
    static const char SHAPES[] = "[terms, 3] or [members, terms, 3]";
    api_request *request = state->request;
    skew_model *model = &part->part.part.model;
    json_t *first = json_array_get(field->value, 0);
    bool packed = json_is_object(field->value) && api_is_array(field);
    api_shape shape = {2, {json_array_size(field->value), 3}, 0};
    if (json_is_array(json_array_get(first, 0)))
        shape = (api_shape){3, {json_array_size(field->value), json_array_size(first), 3}, 0};
    if (packed && !api_read_shape(field, 2, 3, SHAPES, &shape))
        return false;
    api_field lengths = api_member(field, "shape");
    if (shape.lengths[shape.axes - 1] != 3)
        return api_expected(&lengths, SHAPES);
    size_t members = shape.axes == 3 ? shape.lengths[0] : 0;
    model->term_count = shape.lengths[shape.axes - 2];
    if (model->term_count == 0)
        return api_expected(field, "a list of terms " TERM);
    if (members > 0 && state->listed)
        return api_expected(field, "the terms of one member, as \"model\" is a batch already");
    if (!count_terms(field, model->term_count, request) ||
        (members > 0 && !api_join_batch(request, field, members)))
        return false;
    state->varies |= part->varies = members > 0;
    model->terms = packed ? (const void *)api_read_packed(request, field, shape.count)
                          : read_term_lists(field, members, model->term_count, request);
    return model->terms != NULL;
}

static bool read_gegenbauer(const api_field *object, skew_part *part, api_request *request) {
    static const char *const KEYS[] = {"gegenbauer", "t_slope", "t_pole", NULL};
    api_field list = api_member(object, "gegenbauer");
    size_t count = json_array_size(list.value);
    if (!api_read_object(object, KEYS))
        return false;
    if (count == 0)
        return api_expected(&list, "a list of terms [n, d_n]");
    skew_gegenbauer *terms = count_terms(&list, count, request)
                                 ? api_request_take(request, &list, count, sizeof *terms)
                                 : NULL;
    for (size_t i = 0; terms && i < count; i++) {
        api_field term = api_item(&list, i), n = api_item(&term, 0), d = api_item(&term, 1);
        long degree = 0;
        if (json_array_size(term.value) != 2)
            return api_expected(&term, "a term [n, d_n]");
        if (!api_read_whole(&n, 0, INT_MAX, &degree) || !api_read_number(&d, &terms[i].d))
            return false;
        terms[i].n = (int)degree;
    }
    part->kind = SKEW_PART_GEGENBAUER;
    part->gegenbauer = terms;
    part->gegenbauer_count = count;
    return terms != NULL;
}

static bool read_t_pole(const api_field *object, sk_part *part) {
    static const char *const KEYS[] = {"mass2", "power", NULL};
    api_field mass2 = api_member(object, "mass2"), power = api_member(object, "power");
    if (!object->value)
        return true;
    if (!api_read_object(object, KEYS))
        return false;
    part->pole_mass2 = json_number_value(mass2.value);
    part->pole_power = json_number_value(power.value);
    return (part->pole_mass2 > 0 || api_expected(&mass2, "a positive squared mass in GeV^2")) &&
           (json_is_number(power.value) ||
            api_expected(&power, "the p of (1 - t / mass2)^-p, such as 2 for a dipole"));
}

static bool read_pion_pole(const api_field *object, sk_part *part) {
    static const char *const KEYS[] = {"pion_pole", "t_slope", "t_pole", NULL};
    api_field factor = api_member(object, "pion_pole");
    if (!api_read_object(object, KEYS) || !api_read_number(&factor, &part->factor))
        return false;
    part->part.kind = SKEW_PART_PION_POLE;
    part->factor *= sk_pion_pole_sign(part->part.component);
    return true;
}

static bool read_part(const api_field *object, sk_model_part *stored, reader *state) {
    static const char *const KEYS[] = {
        "b", "terms", "kind", "t_slope", "regge_slope", "t_pole", "gegenbauer", "pion_pole", NULL};
    static const char *const KINDS[] = {"valence", "sea", NULL};
    api_field b = api_member(object, "b"), terms = api_member(object, "terms");
    api_field kind = api_member(object, "kind"), t_slope = api_member(object, "t_slope");
    api_field regge_slope = api_member(object, "regge_slope"),
              t_pole = api_member(object, "t_pole");
    skew_layout layout = state->layout;
    skew_part *part = &stored->part.part;
    int sea = 0;
    *stored = (sk_model_part){sk_part_of((skew_part){.component = state->which}), false};
    if (!api_read_object(object, KEYS) || !api_read_number(&t_slope, &part->t_slope) ||
        !api_read_number(&regge_slope, &part->regge_slope) || !read_t_pole(&t_pole, &stored->part))
        return false;
    if (json_object_get(object->value, "pion_pole"))
        return read_pion_pole(object, &stored->part);
    if (json_object_get(object->value, "gegenbauer"))
        return read_gegenbauer(object, part, state->request);
    if (!json_is_number(b.value))
        return api_expected(&b, "the power of the profile, usually 1 for quarks and 2 for gluons");
    if (kind.value && (state->which == SKEW_GLUON || layout == SKEW_SINGLET))
        return api_refuse(&kind, "bad_value", "\"%s\" is always mirrored: leave \"kind\" out.",
                          skew_component_name(layout, state->which));
    if (!api_read_choice(&kind, KINDS, &sea))
        return false;
    part->model = (skew_model){.b = json_number_value(b.value), .sea = sea};
    return read_terms(&terms, stored, state);
}

static bool read_model(const api_field *list, sk_model *model, reader *state) {
    api_request *request = state->request;
    size_t count = json_array_size(list->value);
    if (count == 0)
        return api_expected(list, "a list such as [{\"b\": 1, \"terms\": [[N, a, c]]}]");
    if (!api_within_limit(list, count, "models", request->limits->model_terms, "--max-model-terms"))
        return false;
    sk_model_part *parts = api_request_take(request, list, count, sizeof *parts);
    *model = (sk_model){parts, count};
    for (size_t p = 0; parts && p < count; p++) {
        api_field object = api_item(list, p);
        if (!read_part(&object, &parts[p], state))
            return false;
    }
    return parts != NULL;
}

bool api_read_models(const api_field *list, skew_component which, api_request *request,
                     skew_gpd *gpd) {
    reader state = {request, gpd->layout, which, json_is_array(json_array_get(list->value, 0)),
                    false};
    size_t count = state.listed ? json_array_size(list->value) : 1;
    if (state.listed && !api_join_batch(request, list, count))
        return false;
    sk_model *models = api_request_take(request, list, count, sizeof *models);
    size_t before = request->model_terms, most = before;
    for (size_t m = 0; models && m < count; m++) {
        api_field one = state.listed ? api_item(list, m) : *list;
        request->model_terms = before;
        if (!read_model(&one, &models[m], &state))
            return false;
        most = request->model_terms > most ? request->model_terms : most;
    }
    request->model_terms = most;
    sk_component *component = &gpd->components[which];
    component->listed = state.listed;
    component->models = models;
    component->model_count = count;
    component->model_sets = state.varies ? request->batch.members : count;
    return models != NULL;
}
