#include "api/read/settings.h"

#include "api/read/array.h"

#include <string.h>

enum { MOST_KEYS = SK_SETTINGS + 24 };

static bool is_in(const sk_setting_rules *rules, const char *group) {
    return rules->group && strcmp(rules->group, group) == 0;
}

static bool read_value(const api_field *field, const sk_setting_rules *rules,
                       sk_setting_value *value) {
    if (rules->kind == SK_FLAG) {
        value->number = json_is_true(field->value);
        return json_is_boolean(field->value);
    }
    if (rules->words && (rules->kind == SK_CHOICE || json_is_string(field->value))) {
        int choice = 0;
        bool known = api_read_choice(field, rules->words, &choice);
        value->number = choice;
        return known;
    }
    if (rules->kind == SK_LIST) {
        value->number = (double)json_array_size(field->value);
        return json_is_array(field->value) && value->number <= rules->high;
    }
    value->number = json_number_value(field->value);
    return json_is_number(field->value) && value->number >= rules->low;
}

static bool read_setting(const api_field *field, sk_setting setting, sk_settings *settings) {
    const sk_setting_rules *rules = sk_rules_of(setting);
    sk_setting_value value = {0};
    if (!field->value)
        return true;
    bool read = read_value(field, rules, &value);
    if (read && rules->kind == SK_LIST && !api_read_numbers(field, value.list))
        return false;
    return (read && sk_settings_set(settings, setting, value)) ||
           api_expected(field, "%s", sk_setting_expected(setting).text);
}

bool api_read_group(const api_field *object, const char *group, sk_settings *settings) {
    const char *keys[SK_SETTINGS + 1] = {0}, **next = keys;
    for (sk_setting setting = 0; setting < SK_SETTINGS; setting++) {
        const sk_setting_rules *rules = sk_rules_of(setting);
        if (is_in(rules, group) && json_is_string(object->value) &&
            strcmp(rules->name, "name") == 0)
            return read_setting(object, setting, settings);
        if (is_in(rules, group))
            *next++ = rules->name;
    }
    bool read = api_read_object(object, keys);
    for (sk_setting setting = 0; setting < SK_SETTINGS && read; setting++) {
        api_field field = api_member(object, sk_rules_of(setting)->name);
        read = !is_in(sk_rules_of(setting), group) || read_setting(&field, setting, settings);
    }
    return read;
}

/* The key that a setting opens in a request of that call, or NULL. A group's are neighbours. */
static const char *key_of(sk_setting setting, sk_call_kind call) {
    const sk_setting_rules *rules = sk_rules_of(setting);
    if (!(rules->calls & call) ||
        (rules->group && setting > 0 && is_in(sk_rules_of(setting - 1), rules->group)))
        return NULL;
    return rules->group ? rules->group : rules->name;
}

static bool read_encoding(const api_field *root, api_request *request) {
    static const char *const ENCODINGS[] = {"json", "base64", "binary", NULL};
    api_field encoding = api_member(root, "encoding");
    int choice = API_JSON;
    bool read = api_read_choice(&encoding, ENCODINGS, &choice);
    request->encoding = (api_encoding)choice;
    return read;
}

bool api_read_settings(const api_field *root, sk_call_kind call, const char *const *own,
                       api_request *request) {
    const char *keys[MOST_KEYS + 1] = {0}, **next = keys;
    while (*own)
        *next++ = *own++;
    for (sk_setting setting = 0; setting < SK_SETTINGS; setting++)
        next += (*next = key_of(setting, call)) != NULL;
    *next = "encoding";
    bool read = api_read_object(root, keys) && read_encoding(root, request);
    for (sk_setting setting = 0; setting < SK_SETTINGS && read; setting++) {
        api_field field = api_member(root, key_of(setting, call));
        if (field.value)
            read = sk_rules_of(setting)->group
                       ? api_read_group(&field, field.key, &request->session.settings)
                       : read_setting(&field, setting, &request->session.settings);
    }
    return read;
}

bool api_read_input_scale(const api_field *root, const api_request *request, double *q2) {
    api_field from = api_member(root, "q2_from");
    *q2 = json_number_value(from.value);
    if (sk_whole(&request->session.settings, SK_SET_EVOLVE))
        return json_is_number(from.value) ||
               api_expected(&from, "the input's scale in GeV^2, a positive number");
    return !from.value || api_refuse(&from, "bad_value",
                                     "Without evolution the input is taken at each point's own "
                                     "scale. Leave \"q2_from\" out, or let it evolve.");
}

bool api_read_scales(const api_field *root, api_request *request, const double **q2_to,
                     size_t *count) {
    api_field to = api_member(root, "q2_to");
    if (!json_is_number(to.value) && !api_is_array(&to))
        return api_expected(&to, "a scale in GeV^2, or a list of them");
    api_request_alias(request, (api_alias){"/q2_to", "/q2_to", !api_is_array(&to)});
    *q2_to = api_read_one_or_list(request, &to, "scales", request->limits->scales, "--max-scales",
                                  count);
    return *q2_to != NULL;
}

bool api_read_t(const api_field *root, api_request *request, const double **out, size_t *count) {
    api_field t = api_member(root, "t");
    if (!t.value)
        return true;
    bool list = api_is_array(&t);
    if (!list && !json_is_number(t.value))
        return api_expected(&t, "the momentum transfer in GeV^2, at most 0, or a list of them");
    const double *values = *out = api_read_one_or_list(
        request, &t, "values of t", request->limits->batch, "--max-batch", count);
    for (size_t i = 0; values && i < *count; i++) {
        api_field item = list ? api_item(&t, i) : t;
        if (values[i] > 0)
            return api_refuse(&item, "bad_t",
                              "Expected t <= 0, but got %g. If that is |t| or -t, give %g.",
                              values[i], -values[i]);
    }
    return values != NULL;
}

bool api_read_spin(const api_field *root, skew_spin *spin) {
    api_field field = api_member(root, "spin");
    int choice = (int)*spin;
    bool read = api_read_choice(&field, SK_SPIN_NAMES, &choice);
    *spin = (skew_spin)choice;
    return read;
}

bool api_read_layout(const api_field *root, skew_layout *layout) {
    api_field field = api_member(root, "layout");
    int choice = 0;
    if (!field.value)
        return api_expected(&field, "\"non_singlet\", \"singlet\" or \"flavors\"");
    bool read = api_read_choice(&field, SK_LAYOUT_NAMES, &choice);
    *layout = (skew_layout)choice;
    return read;
}
