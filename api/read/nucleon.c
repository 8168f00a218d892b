#include "api/read/nucleon.h"

#include "api/read/gpd.h"
#include "api/read/settings.h"
#include "api/read/source.h"

static const char *const PATHS[SK_ROLES] = {"/gpds/H", "/gpds/E", "/gpds/H_tilde", "/gpds/E_tilde",
                                            "/gpds/D"};

static bool add(api_request *request, sk_nucleon *nucleon, sk_role role, skew_gpd gpd,
                const api_field *field) {
    skew_gpd *kept = api_request_take(request, field, 1, sizeof *kept);
    if (kept)
        *kept = gpd;
    return kept && api_request_succeeds(
                       request, sk_nucleon_add(nucleon, role, kept, &request->session.refusal),
                       field->problem);
}

static bool read_whole_source(const api_field *field, double q2, api_request *request,
                              sk_nucleon *nucleon) {
    api_field gpd = api_member(field, "gpd");
    if (gpd.value)
        return api_refuse(&gpd, "bad_value",
                          "This source gives H, E, H_tilde and E_tilde at once. For one of them, "
                          "put it in \"gpds\".");
    for (sk_role role = 0; role < SK_ROLE_D_TERM; role++) {
        skew_gpd own = {SKEW_FLAVORS, sk_role_spin(role), .q2 = q2};
        if (!api_read_source(field, (int)role, NULL, request, &own.source))
            return false;
        if (!own.source->kind->spin)
            return api_refuse(field, "bad_value",
                              "Only gk16 has all four GPDs. Say which one this source is, as "
                              "\"gpds\": {\"H\": {\"source\": ...}}.");
        if (!add(request, nucleon, role, own, field))
            return false;
    }
    return true;
}

static bool read_role(const api_field *field, sk_role role, double q2, api_request *request,
                      sk_nucleon *nucleon) {
    static const char *const KEYS[] = {"gpd", "source", NULL};
    api_gpd input = {.gpd = {.spin = sk_role_spin(role), .q2 = q2, .field = PATHS[role]}};
    return api_read_object(field, KEYS) &&
           api_read_gpd(field, role < SK_ROLE_D_TERM ? (int)role : -1, request, &input) &&
           api_refuse_values(field, &input) && add(request, nucleon, role, input.gpd, field);
}

bool api_read_nucleon(const api_field *root, api_request *request, sk_nucleon *nucleon) {
    api_field source = api_member(root, "source"), gpds = api_member(root, "gpds");
    double q2 = 0;
    *nucleon = (sk_nucleon){0};
    if (!source.value && json_object_size(gpds.value) == 0)
        return api_expected(
            &gpds,
            "GPDs such as {\"H\": {\"gpd\": ...}}, or else \"source\": {\"name\": \"gk16\"}");
    if (!api_read_input_scale(root, request, &q2) ||
        (gpds.value && !api_read_object(&gpds, SK_ROLE_NAMES)) ||
        (source.value && !read_whole_source(&source, q2, request, nucleon)))
        return false;
    for (sk_role role = 0; role < SK_ROLES; role++) {
        api_field field = api_member(&gpds, SK_ROLE_NAMES[role]);
        if (field.value && !read_role(&field, role, q2, request, nucleon))
            return false;
    }
    return true;
}
