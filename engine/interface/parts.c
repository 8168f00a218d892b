/* Adding parts to a GPD. Their numbers are judged by the call that knows xi and t. */
#include "engine/interface/gpd.h"

#include <stdlib.h>
#include <string.h>

static skew_status find_component(skew_session *session, skew_gpd *gpd, const char *name,
                                  skew_component *component) {
    const char *names[SKEW_COMPONENTS + 1] = {0};
    skew_component components[SKEW_COMPONENTS];
    int count = 0, index = 0;
    if (sk_check_changeable(session, gpd) != SKEW_OK)
        return SKEW_ERROR_ARGUMENT;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        components[count] = c;
        count += (names[count] = skew_component_name(gpd->layout, c)) != NULL;
    }
    skew_status status = sk_choose(session, "component", name, names, &index);
    *component = components[index];
    return status;
}

/* NULL without memory. */
static const void *copy_of(skew_gpd *gpd, const void *items, size_t count, size_t size) {
    void *copy = sk_arena_zeros(&sk_owned(gpd)->memory, count, size);
    return copy ? memcpy(copy, items, count * size) : NULL;
}

static skew_status append(skew_session *session, skew_gpd *gpd, sk_part part) {
    sk_owned_gpd *own = sk_owned(gpd);
    skew_component c = part.part.component;
    size_t count = own->models[c].count;
    if (!isfinite(part.factor + part.part.t_slope + part.part.regge_slope))
        return sk_refuse(&session->refusal, SKEW_ERROR_NOT_FINITE, NULL, "",
                         "Expected finite slopes and factors.");
    sk_model_part *parts = realloc(own->parts[c], (count + 1) * sizeof *parts);
    if (!parts)
        return sk_refuse_memory(&session->refusal);
    parts[count] = (sk_model_part){part, false};
    own->parts[c] = parts;
    own->last = parts + count;
    own->models[c] = (sk_model){parts, count + 1};
    gpd->components[c] =
        (sk_component){gpd->components[c].values, 1, .models = &own->models[c], 1, 1};
    return SKEW_OK;
}

static skew_status choose_kind(skew_session *session, const skew_gpd *gpd, const char *kind,
                               skew_part *part) {
    static const char *const KINDS[] = {"valence", "sea", NULL};
    int sea = 0;
    if (part->component == SKEW_GLUON || gpd->layout == SKEW_SINGLET)
        return !kind || !*kind ? SKEW_OK
                               : sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, "kind",
                                           "This component is always mirrored: give no kind.");
    skew_status status = sk_choose(session, "kind", kind, KINDS, &sea);
    part->model.sea = sea;
    return status;
}

skew_status skew_gpd_add_powers(skew_session *session, skew_gpd *gpd, const char *component,
                                const char *kind, double b, size_t term_count, const double *terms,
                                double t_slope, double regge_slope) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    skew_part part = {.t_slope = t_slope,
                      .regge_slope = regge_slope,
                      .model = {.b = b, .term_count = term_count}};
    if (!terms || term_count == 0)
        return sk_report(session, sk_refuse_absent(session, "terms"));
    skew_status status = find_component(session, gpd, component, &part.component);
    if (status != SKEW_OK || (status = choose_kind(session, gpd, kind, &part)) != SKEW_OK)
        return sk_report(session, status);
    part.model.terms = copy_of(gpd, terms, term_count, sizeof(skew_term));
    return sk_report(session, part.model.terms ? append(session, gpd, sk_part_of(part))
                                               : sk_refuse_memory(&session->refusal));
}

skew_status skew_gpd_add_gegenbauer(skew_session *session, skew_gpd *gpd, const char *component,
                                    int n, double d, double t_slope) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    skew_part part = {.kind = SKEW_PART_GEGENBAUER, .t_slope = t_slope, .gegenbauer_count = 1};
    skew_status status = find_component(session, gpd, component, &part.component);
    if (status != SKEW_OK)
        return sk_report(session, status);
    part.gegenbauer = copy_of(gpd, &(skew_gegenbauer){n, d}, 1, sizeof(skew_gegenbauer));
    return sk_report(session, part.gegenbauer ? append(session, gpd, sk_part_of(part))
                                              : sk_refuse_memory(&session->refusal));
}

skew_status skew_gpd_add_pion_pole(skew_session *session, skew_gpd *gpd, const char *component,
                                   double factor) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    sk_part part = sk_part_of((skew_part){.kind = SKEW_PART_PION_POLE});
    skew_status status = find_component(session, gpd, component, &part.part.component);
    part.factor = factor * sk_pion_pole_sign(part.part.component);
    return sk_report(session, status == SKEW_OK ? append(session, gpd, part) : status);
}

static skew_status find_table(skew_session *session, sk_owned_gpd *own, double xi, size_t count,
                              const double *x) {
    if (own->table) {
        bool same = skew_grid_xi(own->table) == fabs(xi) && skew_grid_size(own->table) == count;
        for (size_t i = 0; same && i < count; i++)
            same = skew_grid_nodes(own->table)[i] == x[i];
        return same ? SKEW_OK
                    : sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, "x",
                                "All of a GPD's values are at one xi and at the same x.");
    }
    size_t fault = count;
    skew_status status = skew_grid_create_own(xi, own->gpd.layout, x, count, &fault, &own->table);
    return sk_refuse_status(&session->refusal, status,
                            status == SKEW_ERROR_XI ? "xi"
                            : fault < count         ? sk_field_at("x/%zu", fault).text
                                                    : "x");
}

skew_status skew_gpd_add_values(skew_session *session, skew_gpd *gpd, const char *component,
                                double xi, size_t count, const double *x, const double *values) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    if (!x || !values || count == 0)
        return sk_report(session, sk_refuse_absent(session, x ? "values" : "x"));
    skew_component c;
    skew_status status = find_component(session, gpd, component, &c);
    if (status != SKEW_OK || (status = find_table(session, sk_owned(gpd), xi, count, x)) != SKEW_OK)
        return sk_report(session, status);
    sk_component *own = &gpd->components[c];
    double *sum = sk_arena_zeros(&sk_owned(gpd)->memory, count, sizeof *sum);
    if (!sum)
        return sk_report(session, sk_refuse_memory(&session->refusal));
    for (size_t i = 0; i < count; i++)
        sum[i] = values[i] + (own->values ? own->values[i] : 0);
    own->values = sum;
    own->value_members = 1;
    return sk_report(session, SKEW_OK);
}

skew_status skew_gpd_set_t_pole(skew_session *session, skew_gpd *gpd, double mass2, double power) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    if (sk_check_changeable(session, gpd) != SKEW_OK)
        return sk_report(session, SKEW_ERROR_ARGUMENT);
    sk_model_part *last = sk_owned(gpd)->last;
    if (!last || !(mass2 > 0 && isfinite(mass2 + power)))
        return sk_report(session, sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, "t_pole",
                                            "Expected a positive squared mass and a finite power, "
                                            "after a part was added."));
    last->part.pole_mass2 = mass2;
    last->part.pole_power = power;
    return sk_report(session, SKEW_OK);
}
