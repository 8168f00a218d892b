#include "api/read/model_check.h"

#include <math.h>

typedef struct {
    const api_request *request;
    const skew_grid *grid;
    size_t member;
    double t;
} trial;

static skew_status try_part(const trial *at, const skew_part *part) {
    return skew_part_add(part, at->grid, at->request->spin, at->t, NULL);
}

static bool refuse_gegenbauer(const api_field *object, skew_part part, const trial *at) {
    api_field list = api_member(object, "gegenbauer");
    size_t count = part.gegenbauer_count, index = 0;
    part.gegenbauer_count = 0;
    if (try_part(at, &part) != SKEW_OK)
        return api_refuse(
            &list, "bad_gegenbauer",
            "Gegenbauer terms live on |x| < xi, so there are none at xi = 0. Leave them out.");
    part.gegenbauer_count = 1;
    for (; index + 1 < count && try_part(at, &part) == SKEW_OK; index++)
        part.gegenbauer++;
    api_field term = api_item(&list, index);
    return api_refuse(
        &term, "bad_gegenbauer",
        "Got n = %d, which this component cannot have. n is at most 60. For \"gluon\" and "
        "\"quark\" it is odd, but even if polarized, and the gluon has no n = 0.",
        part.gegenbauer->n);
}

/* Tries no term and then one at a time. */
static bool refuse_powers(const api_field *object, skew_part part, bool varies, const trial *at) {
    api_field b = api_member(object, "b"), terms = api_member(object, "terms");
    size_t count = part.model.term_count, index = 0;
    part.model.term_count = 0;
    skew_status status = try_part(at, &part);
    if (status != SKEW_OK)
        return api_refuse_status(&b, status);
    part.model.term_count = 1;
    for (; (status = try_part(at, &part)) == SKEW_OK && index + 1 < count; index++)
        part.model.terms++;
    api_field list = varies ? api_item(&terms, at->member) : terms, field = api_item(&list, index);
    const skew_term *term = part.model.terms;
    double shift = part.regge_slope * at->t;
    if (!isfinite(term->norm + term->a + term->c))
        return api_refuse(&field, "not_finite", "Expected finite numbers, but got [%g, %g, %g].",
                          term->norm, term->a, term->c);
    if (shift == 0 || status == SKEW_ERROR_MODEL)
        return api_refuse(&field, skew_status_name(status), "Got a = %g and c = %g. %s.", term->a,
                          term->c, skew_status_message(status));
    return api_refuse(&field, skew_status_name(status), "Got a + regge_slope t = %g at t = %g. %s.",
                      term->a + shift, at->t,
                      status == SKEW_ERROR_T ? "It must be at least -200: take a t nearer to 0"
                                             : skew_status_message(status));
}

static bool check_part(const api_field *root, skew_component c, size_t index, const trial *at) {
    const api_component *component = &at->request->gpd[c];
    skew_part part = api_component_part(component, at->member, index);
    if (try_part(at, &part) == SKEW_OK)
        return true;
    api_field gpd = api_member(root, "gpd");
    api_field named = api_member(&gpd, skew_component_name(at->request->layout, c));
    api_field model = api_member(&named, "model"), item = api_item(&model, at->member);
    bool listed = json_is_array(json_array_get(model.value, 0));
    api_field object = api_item(listed ? &item : &model, index);
    return part.kind == SKEW_PART_GEGENBAUER
               ? refuse_gegenbauer(&object, part, at)
               : refuse_powers(&object, part, !listed && !api_component_shares(component, index),
                               at);
}

static bool check_member(const api_field *root, skew_component c, trial at, double t_low,
                         double t_high) {
    const api_component *component = &at.request->gpd[c];
    for (size_t p = 0; p < api_component_parts(component, at.member); p++) {
        bool shared = api_component_shares(component, p);
        if (shared && at.member > 0)
            continue;
        bool own_t = !shared && at.request->t;
        at.t = own_t ? api_request_t(at.request, at.member) : t_high;
        if (!check_part(root, c, p, &at))
            return false;
        at.t = t_low;
        if (!own_t && t_low != t_high && !check_part(root, c, p, &at))
            return false;
    }
    return true;
}

bool api_check_models(const api_field *root, const api_request *request, const skew_grid *grid,
                      double t_low, double t_high) {
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t member = 0; member < request->gpd[c].model_sets; member++)
            if (!check_member(root, c, (trial){request, grid, member, 0}, t_low, t_high))
                return false;
    return true;
}
