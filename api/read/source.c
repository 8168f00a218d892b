#include "api/read/source.h"

#include "api/read/array.h"
#include "engine/inputs/gpd.h"

#include <limits.h>
#include <string.h>

enum { MOST_KEYS = 32 };

static bool read_members(const api_field *field, sk_source *source, api_band_choice *band,
                         api_request *request) {
    static const char *const BANDS[] = {"all", "band", NULL};
    static const char FORMS[] = "a member's number, a list of them, \"all\" or \"band\"";
    if (json_is_string(field->value)) {
        int choice = 0;
        bool read = api_read_choice(field, BANDS, &choice) || api_expected(field, FORMS);
        *band = choice == 0 ? API_BAND_AND_MEMBERS : API_BAND_ALONE;
        source->members = NULL;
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
    source->members = numbers;
    source->member_count = count;
    return numbers != NULL;
}

static bool read_field(const api_field *object, const sk_source_field *rules, sk_source *source,
                       api_band_choice *band, api_request *request) {
    api_field field = api_member(object, rules->name);
    void *target = (char *)source + rules->offset;
    switch (rules->kind) {
    case SK_SOURCE_NUMBER:
        return api_read_number(&field, target);
    case SK_SOURCE_CHOICE:
        return api_read_choice(&field, rules->words, target);
    case SK_SOURCE_TEXT:
        *(const char **)target = json_string_value(field.value);
        return json_is_string(field.value) || api_expected(&field, "%s", *rules->words);
    default:
        return read_members(&field, source, band, request);
    }
}

/* Refuses the keys that only another kind has. */
static bool check_keys(const api_field *object, const sk_source_kind *own) {
    const char *keys[MOST_KEYS + 1] = {"name", "factor"}, **next = keys + 2;
    for (const sk_source_kind *const *kind = SK_SOURCE_KINDS; *kind; kind++) {
        for (const sk_source_field *rules = (*kind)->fields; rules->name; rules++) {
            api_field field = api_member(object, rules->name);
            const sk_source_field *mine = own ? own->fields : rules;
            while (mine->name && strcmp(mine->name, rules->name) != 0)
                mine++;
            if (field.value && !mine->name)
                return api_refuse(&field, "unknown_field",
                                  "Only %s takes this, and %s has other parameters. Leave it out, "
                                  "or write the GPD as a model.",
                                  (*kind)->title, own->title);
            if (!own || own == *kind)
                *next++ = rules->name;
        }
    }
    return api_read_object(object, keys);
}

static bool read_kind(const api_field *object, const sk_source_kind **kind) {
    const char *names[MOST_KEYS + 1] = {0};
    for (int i = 0; SK_SOURCE_KINDS[i]; i++)
        names[i] = SK_SOURCE_KINDS[i]->name;
    api_field name = api_member(object, "name");
    int choice = 0;
    if (!json_is_object(object->value))
        return api_expected(
            object, "{\"name\": \"gk16\", \"gpd\": \"H\"} or {\"name\": \"lhapdf\", \"set\": ...}");
    if (!name.value)
        return check_keys(object, NULL) && api_expected(&name, "\"gk16\" or \"lhapdf\"");
    bool read = api_read_choice(&name, names, &choice);
    *kind = SK_SOURCE_KINDS[choice];
    return read && check_keys(object, *kind);
}

/* Each t goes with each member. */
static bool widen_batch(const api_field *members, const sk_source *source, api_band_choice band,
                        api_request *request) {
    api_batch *batch = &request->batch;
    if (!json_is_array(members->value) && band == API_NO_BAND)
        return true;
    if (band == API_BAND_ALONE && !source->uncertainty.type)
        return api_refuse(members, "bad_value",
                          "This set has no band: its ErrorType is absent, unknown, or does not fit "
                          "its NumMembers. Ask for single members, or for \"all\".");
    if (batch->source_members > 0)
        return api_refuse(members, "bad_value",
                          "Another source's members make the batch already. Give this one a single "
                          "member, and ask again for its own band.");
    batch->band = source->uncertainty.type ? band : API_NO_BAND; /* of which the source warns */
    batch->uncertainty = &source->uncertainty;
    batch->source_members = source->member_count;
    batch->member_numbers = source->members;
    size_t each = batch->t_count > 0 ? batch->t_count : 1;
    batch->present &= batch->t_count == 0;
    return api_join_batch(request, members, each * source->member_count);
}

static bool read_factors(const api_field *object, sk_source *source, api_request *request) {
    api_field factor = api_member(object, "factor");
    if (!factor.value)
        return true;
    if (!json_is_number(factor.value) && !api_is_array(&factor))
        return api_expected(&factor, "a number, or a list of them for a batch");
    source->factors = api_read_one_or_list(request, &factor, "factors", request->limits->batch,
                                           "--max-batch", &source->factor_count);
    request->batch.of_factors |= api_is_array(&factor);
    return source->factors &&
           (!api_is_array(&factor) || api_join_batch(request, &factor, source->factor_count));
}

bool api_read_source(const api_field *field, int gpd, const char *path, api_request *request,
                     const sk_source **out) {
    const sk_source_kind *kind = SK_SOURCE_KINDS[0];
    sk_source *source = api_request_take(request, field, 1, sizeof *source);
    if (!source || !read_kind(field, &kind))
        return false;
    *source = sk_source_of(kind);
    source->gpd = gpd < 0 ? source->gpd : gpd;
    api_band_choice band = API_NO_BAND;
    for (const sk_source_field *rules = kind->fields; rules->name; rules++)
        if (!read_field(field, rules, source, &band, request))
            return false;
    sk_input_context context = sk_session_context(&request->session);
    if (kind->open && kind->open(source, &context) != SKEW_OK)
        return api_request_succeeds(
            request, sk_gpd_claim_refusal(&(skew_gpd){.field = path}, context.refusal),
            field->problem);
    api_field members = api_member(field, "members");
    *out = source;
    return widen_batch(&members, source, band, request) && read_factors(field, source, request) &&
           (!request->batch.of_factors || request->batch.band == API_NO_BAND ||
            api_refuse(field, "bad_value",
                       "A band would take a list of factors for the set's own spread. Give one "
                       "\"factor\", or ask for single members."));
}
