#include "engine/inputs/gpd.h"

#include <stdio.h>
#include <string.h>

const char *const SK_ROLE_NAMES[] = {"H", "E", "H_tilde", "E_tilde", "D", NULL};

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

skew_status sk_gpd_claim_refusal(const skew_gpd *gpd, sk_refusal *refusal) {
    if (gpd->field &&
        (starts_with(refusal->field, "/gpd") || starts_with(refusal->field, "/source")))
        snprintf(refusal->field, sizeof refusal->field, "%s",
                 sk_field_at("%s%s", gpd->field, refusal->field).text);
    return refusal->status;
}

static bool is_d_term(const skew_gpd *gpd) {
    bool is = !gpd->source;
    for (const sk_component *component = gpd->components;
         component < gpd->components + SKEW_COMPONENTS; component++) {
        for (const sk_model *model = component->models;
             model && model < component->models + component->model_count; model++) {
            for (size_t p = 0; p < model->count; p++) {
                const skew_part *part = &model->parts[p].part.part;
                is &= part->kind == SKEW_PART_GEGENBAUER;
                for (size_t i = 0; is && i < part->gegenbauer_count; i++)
                    is = part->gegenbauer[i].n % 2 == 1;
            }
        }
    }
    return is;
}

skew_status sk_nucleon_add(sk_nucleon *nucleon, sk_role role, const skew_gpd *gpd,
                           sk_refusal *refusal) {
    const char *field = gpd->field ? gpd->field : "/source", *name = SK_ROLE_NAMES[role];
    if (gpd->layout != SKEW_FLAVORS)
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_layout", field,
                         "%s must be given by flavor, with the keys \"gluon\", \"d\", \"u\", "
                         "\"s\", \"c\", \"b\" or \"t\".",
                         name);
    if (sk_gpd_has_values(gpd))
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, NULL, field,
                         "Values hold at one xi and t. Give %s as a model or a source.", name);
    if (gpd->spin != sk_role_spin(role))
        return sk_refuse(refusal, SKEW_ERROR_SPIN, NULL, field,
                         "%s is %spolarized, but this GPD is not. Choose another.", name,
                         sk_role_spin(role) == SKEW_POLARIZED ? "" : "un");
    if (role == SK_ROLE_D_TERM && !is_d_term(gpd))
        return sk_refuse(refusal, SKEW_ERROR_GEGENBAUER, NULL, field,
                         "D has only Gegenbauer terms with odd n, such as {\"gegenbauer\": [[1, "
                         "-2]]}. Give all else to H or E.");
    if (nucleon->count == SK_MOST_NUCLEON_TERMS ||
        (nucleon->count > 0 && gpd->q2 != nucleon->gpds[0]->q2))
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, NULL, field,
                         "A nucleon has up to %d GPDs, all at one scale.", SK_MOST_NUCLEON_TERMS);
    nucleon->roles[nucleon->count] = role;
    nucleon->gpds[nucleon->count++] = gpd;
    return SKEW_OK;
}
