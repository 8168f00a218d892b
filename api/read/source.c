#include "api/read/source.h"

#include "api/read/array.h"
#include "api/read/settings.h"

#include <limits.h>

enum { GK16_GPDS = SKEW_GK16_EBAR_T + 1 };

bool api_read_t(const api_field *root, api_request *request) {
    api_field t = api_member(root, "t");
    size_t count = 0;
    if (!t.value)
        return true;
    bool list = api_is_array(&t);
    if (!list && !json_is_number(t.value))
        return api_expected(&t, "the momentum transfer in GeV^2, at most 0, or a list of them");
    if (!(request->t = api_read_one_or_list(request, &t, "values of t", request->limits->batch,
                                            "--max-batch", &count)))
        return false;
    for (size_t i = 0; i < count; i++) {
        api_field item = list ? api_item(&t, i) : t;
        if (request->t[i] > 0)
            return api_refuse(&item, "bad_t",
                              "Expected t <= 0, but got %g. If that is |t| or -t, give %g.",
                              request->t[i], -request->t[i]);
    }
    request->t_count = list ? count : 0;
    return !list || api_join_batch(request, &t, count);
}

static const char *const SET_KEYS[] = {"name",  "set",     "members",     "b_valence",
                                       "b_sea", "t_slope", "regge_slope", NULL};

static bool read_gk16(const api_field *source, api_source_fields *fields, api_request *request) {
    static const char *const KEYS[] = {"name", "gpd", NULL};
    const char *names[GK16_GPDS + 1] = {0};
    for (int i = 0; i < GK16_GPDS; i++)
        names[i] = skew_gk16_name((skew_gk16_gpd)i);
    api_field gpd = api_member(source, "gpd"), spin = api_member(source->parent, "spin");
    for (const char *const *key = SET_KEYS + 1; *key; key++) {
        api_field field = api_member(source, *key);
        if (field.value)
            return api_refuse(&field, "unknown_field",
                              "Only a PDF set takes this: gk16 has its own parameters. Leave it "
                              "out, or write the GPD as a model.");
    }
    int choice = SKEW_GK16_H;
    if (!api_read_object(source, KEYS) || !api_read_choice(&gpd, names, &choice))
        return false;
    fields->gpd = (skew_gk16_gpd)choice;
    skew_spin own = skew_gk16_spin(fields->gpd);
    if (spin.value && request->spin != own)
        return api_refuse(&spin, "bad_value",
                          "The source's %s is %s, not %s. Leave \"spin\" out, or choose another "
                          "\"gpd\" in \"source\".",
                          names[choice], api_spin_names[own], api_spin_names[request->spin]);
    request->spin = own;
    return true;
}

static bool read_members(const api_field *field, api_source_fields *fields, api_request *request) {
    static const char *const BANDS[] = {"all", "band", NULL};
    static const char FORMS[] = "a member's number, a list of them, \"all\" or \"band\"";
    if (json_is_string(field->value)) {
        int choice = 0;
        bool read = api_read_choice(field, BANDS, &choice) || api_expected(field, FORMS);
        request->band = choice == 0 ? API_BAND_AND_MEMBERS : API_BAND_ALONE;
        return read;
    }
    bool list = json_is_array(field->value);
    size_t count = list ? json_array_size(field->value) : 1;
    if (count == 0 || (field->value && !list && !json_is_number(field->value)))
        return api_expected(field, FORMS);
    if (!api_within_limit(field, count, "members", request->limits->batch, "--max-batch"))
        return false;
    size_t *numbers = api_request_take(request, field, count, sizeof *numbers);
    for (size_t i = 0; numbers && i < count; i++) {
        api_field item = list ? api_item(field, i) : *field;
        long number = 0;
        if (!api_read_whole(&item, 0, INT_MAX, &number))
            return false;
        numbers[i] = (size_t)number;
    }
    fields->members = request->member_numbers = numbers;
    fields->member_count = count;
    return numbers != NULL;
}

static bool read_lhapdf(const api_field *source, api_source_fields *fields, api_request *request) {
    api_field set = api_member(source, "set"), members = api_member(source, "members");
    api_field b_valence = api_member(source, "b_valence"), b_sea = api_member(source, "b_sea");
    api_field t_slope = api_member(source, "t_slope"), regge = api_member(source, "regge_slope");
    if (!api_read_object(source, SET_KEYS))
        return false;
    if (!(fields->set = json_string_value(set.value)))
        return api_expected(&set, "the name of a PDF set, as /v1/sources lists them");
    return read_members(&members, fields, request) &&
           api_read_number(&b_valence, &fields->b_valence) &&
           api_read_number(&b_sea, &fields->b_sea) && api_read_number(&t_slope, &fields->t_slope) &&
           api_read_number(&regge, &fields->regge_slope);
}

/* Each t goes with each member. */
static bool widen_batch(const api_field *members, api_request *request) {
    if (!json_is_array(members->value) && request->band == API_NO_BAND)
        return true;
    if (!api_source_uncertainty(request->source) && request->band == API_BAND_AND_MEMBERS)
        request->band = API_NO_BAND; /* of which the source warns */
    request->source_members = api_source_members(request->source);
    request->batch = false;
    return api_join_batch(request, members, request->members * request->source_members);
}

bool api_read_source(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"name",  "gpd",     "set",         "members", "b_valence",
                                       "b_sea", "t_slope", "regge_slope", NULL};
    static const char *const NAMES[] = {"gk16", "lhapdf", NULL};
    api_field source = api_member(root, "source");
    if (!source.value)
        return true;
    api_field name = api_member(&source, "name"), members = api_member(&source, "members");
    api_source_fields fields = {.b_valence = 1,
                                .b_sea = 2,
                                .order = request->order,
                                .evolution = request->evolution,
                                .q2_low = request->q2_low,
                                .q2_high = request->q2_high};
    int choice = 0;
    if (!json_is_object(source.value))
        return api_expected(
            &source,
            "{\"name\": \"gk16\", \"gpd\": \"H\"} or {\"name\": \"lhapdf\", \"set\": ...}");
    if (!api_read_object(&source, KEYS))
        return false;
    if (!name.value)
        return api_expected(&name, "\"gk16\" or \"lhapdf\"");
    if (!api_read_choice(&name, NAMES, &choice) ||
        !(choice == 0 ? read_gk16 : read_lhapdf)(&source, &fields, request))
        return false;
    fields.spin = request->spin;
    request->source = api_source_open(&fields, request->catalogue, request->cache, request->limits,
                                      root->problem);
    if (!request->source)
        return false;
    if (request->band == API_BAND_ALONE && !api_source_uncertainty(request->source))
        return api_refuse(&members, "bad_value",
                          "This set has no band: its ErrorType is absent, unknown, or does not fit "
                          "its NumMembers. Ask for single members, or for \"all\".");
    return widen_batch(&members, request);
}
