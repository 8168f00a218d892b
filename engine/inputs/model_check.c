#include "engine/inputs/model_check.h"

#include "engine/structure/density.h"

#include <stdio.h>

/* One part of one member, at one t. */
typedef struct {
    const skew_gpd *gpd;
    const sk_model_use *use;
    sk_refusal *refusal;
    skew_component component;
    size_t member, index, t_index;
} trial;

static double t_of(const trial *at) {
    return at->use->t ? at->use->t[at->t_index] : 0;
}

static skew_status try_part(const trial *at, const skew_part *part) {
    return sk_part_check(part, at->gpd->layout, at->gpd->spin, at->use->xi, t_of(at));
}

static sk_field_path path_of(const trial *at, const char *key) {
    const char *name = skew_component_name(at->gpd->layout, at->component);
    return at->gpd->components[at->component].listed
               ? sk_field_at("/gpd/%s/model/%zu/%zu%s%s", name, at->member, at->index,
                             *key ? "/" : "", key)
               : sk_field_at("/gpd/%s/model/%zu%s%s", name, at->index, *key ? "/" : "", key);
}

static skew_status refuse_gegenbauer(const trial *at, skew_part part) {
    sk_field_path list = path_of(at, "gegenbauer");
    size_t count = part.gegenbauer_count, index = 0;
    part.gegenbauer_count = 0;
    if (try_part(at, &part) != SKEW_OK)
        return sk_refuse(
            at->refusal, SKEW_ERROR_GEGENBAUER, NULL, list.text,
            "Gegenbauer terms live on |x| < xi, so there are none at xi = 0. Leave them out.");
    part.gegenbauer_count = 1;
    for (; index + 1 < count && try_part(at, &part) == SKEW_OK; index++)
        part.gegenbauer++;
    return sk_refuse(
        at->refusal, SKEW_ERROR_GEGENBAUER, NULL, sk_field_at("%s/%zu", list.text, index).text,
        "Got n = %d, which this component cannot have. n is at most 60. For \"gluon\" and "
        "\"quark\" it is odd, but even if polarized, and the gluon has no n = 0.",
        part.gegenbauer->n);
}

/* Tries no term and then one at a time. */
static skew_status refuse_powers(const trial *at, skew_part part, bool varies) {
    size_t count = part.model.term_count, index = 0;
    part.model.term_count = 0;
    skew_status status = try_part(at, &part);
    if (status != SKEW_OK)
        return sk_refuse_number(at->refusal, status, path_of(at, "b").text, part.model.b);
    part.model.term_count = 1;
    for (; (status = try_part(at, &part)) == SKEW_OK && index + 1 < count; index++)
        part.model.terms++;
    sk_field_path field = path_of(at, (varies ? sk_field_at("terms/%zu/%zu", at->member, index)
                                              : sk_field_at("terms/%zu", index))
                                          .text);
    const skew_term *term = part.model.terms;
    double shift = part.regge_slope * t_of(at);
    if (!isfinite(term->norm + term->a + term->c))
        return sk_refuse(at->refusal, status, "not_finite", field.text,
                         "Expected finite numbers, but got [%g, %g, %g].", term->norm, term->a,
                         term->c);
    if (shift == 0 || status == SKEW_ERROR_MODEL)
        return sk_refuse(at->refusal, status, NULL, field.text, "Got a = %g and c = %g. %s.",
                         term->a, term->c, skew_status_message(status));
    char point[64] = "";
    if (at->use->of_points)
        snprintf(point, sizeof point, " That is the t of point %zu.",
                 at->use->point_numbers ? at->use->point_numbers[at->t_index] : at->t_index);
    return sk_refuse(at->refusal, status, NULL, field.text,
                     "Got a + regge_slope t = %g at t = %g. %s.%s", term->a + shift, t_of(at),
                     status == SKEW_ERROR_T ? "It must be at least -200: take a t nearer to 0"
                                            : skew_status_message(status),
                     point);
}

static skew_status check_part(const trial *at, const sk_model_part *stored) {
    skew_part part = sk_model_part_of(stored, at->member, at->use->q2).part;
    const sk_model_use *use = at->use;
    const char *fault =
        use->densities ? sk_density_fault(&stored->part, use->least_b, use->derivative) : NULL;
    if (fault)
        return sk_refuse(at->refusal, SKEW_ERROR_MODEL, NULL, path_of(at, "").text, "This part %s.",
                         fault);
    skew_status status = use->densities && sk_kind_of(&part)->term ? SKEW_OK : try_part(at, &part);
    if (status == SKEW_OK)
        return status;
    if (status == SKEW_ERROR_SPIN || part.kind == SKEW_PART_PION_POLE)
        return sk_refuse(at->refusal, status, "bad_value", path_of(at, "pion_pole").text,
                         "The pion pole belongs to \"u\" and \"d\" of a polarized GPD, at a scale "
                         "from 1 to 1e6 GeV^2.");
    return part.kind == SKEW_PART_GEGENBAUER ? refuse_gegenbauer(at, part)
           : part.kind == SKEW_PART_POWERS
               ? refuse_powers(at, part, stored->varies)
               : sk_refuse_status(at->refusal, status, path_of(at, "pdf").text);
}

static skew_status check_member(trial at) {
    const sk_component *component = &at.gpd->components[at.component];
    sk_model model = sk_model_of(component, at.member);
    skew_status status = SKEW_OK;
    for (; at.index < model.count && status == SKEW_OK; at.index++) {
        bool shared = component->model_count == 1 && !model.parts[at.index].varies;
        bool own_t = !shared && at.use->members_per_t > 0;
        int ends = shared && at.member > 0                               ? 0
                   : own_t || at.use->extremes[0] == at.use->extremes[1] ? 1
                                                                         : 2;
        for (int end = 0; end < ends && status == SKEW_OK; end++) {
            at.t_index = own_t ? at.member / at.use->members_per_t : at.use->extremes[end];
            status = check_part(&at, &model.parts[at.index]);
        }
    }
    return status;
}

skew_status sk_check_models(const skew_gpd *gpd, const sk_model_use *use, sk_refusal *refusal) {
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t member = 0; member < gpd->components[c].model_sets; member++)
            if (check_member((trial){gpd, use, refusal, c, .member = member}) != SKEW_OK)
                return sk_gpd_claim_refusal(gpd, refusal);
    return SKEW_OK;
}
