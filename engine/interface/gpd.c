/* Making a GPD, and its source. */
#include "engine/interface/gpd.h"

#include <stdlib.h>
#include <string.h>

void skew_gpd_destroy(skew_gpd *gpd) {
    if (!gpd || atomic_fetch_sub(&sk_owned(gpd)->users, 1) > 1)
        return;
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        free(sk_owned(gpd)->parts[c]);
    skew_grid_destroy(sk_owned(gpd)->table);
    sk_arena_free(&sk_owned(gpd)->memory);
    free(gpd);
}

static void release(void *gpd) {
    skew_gpd_destroy(gpd);
}

skew_status sk_hold_gpd(skew_session *session, const skew_gpd *gpd) {
    if (!gpd)
        return sk_refuse_absent(session, "gpd");
    sk_owned_gpd *own = sk_owned((skew_gpd *)gpd);
    atomic_fetch_add(&own->users, 1);
    return sk_arena_defer(&session->arena, release, own) ? SKEW_OK
                                                         : sk_refuse_memory(&session->refusal);
}

skew_status sk_check_changeable(skew_session *session, skew_gpd *gpd) {
    if (!gpd)
        return sk_refuse_absent(session, "gpd");
    return !sk_owned(gpd)->in_nucleon
               ? SKEW_OK
               : sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, "gpd",
                           "It is part of a nucleon, and so cannot change. Make another.");
}

static skew_status create(skew_session *session, const char *layout, const char *spin, double q2,
                          skew_gpd **gpd) {
    int layout_index = 0, spin_index = 0;
    if (!gpd)
        return sk_refuse_absent(session, "gpd");
    if (sk_choose(session, "layout", layout, SK_LAYOUT_NAMES, &layout_index) != SKEW_OK ||
        sk_choose(session, "spin", spin, SK_SPIN_NAMES, &spin_index) != SKEW_OK)
        return SKEW_ERROR_ARGUMENT;
    if (!(q2 >= 1e-30 && q2 <= 1e30)) {
        sk_refuse_number(&session->refusal, SKEW_ERROR_SCALE, "q2", q2);
        return SKEW_ERROR_SCALE;
    }
    sk_owned_gpd *made = calloc(1, sizeof *made);
    if (!made)
        return sk_refuse_memory(&session->refusal);
    made->gpd = (skew_gpd){(skew_layout)layout_index, (skew_spin)spin_index, .q2 = q2};
    atomic_init(&made->users, 1);
    *gpd = &made->gpd;
    return SKEW_OK;
}

/* False for a NULL session. */
static bool start(const skew_session *session, skew_gpd **gpd) {
    if (gpd)
        *gpd = NULL;
    return session != NULL;
}

static skew_status finish(skew_session *session, skew_status status, skew_gpd **gpd) {
    if (status != SKEW_OK && gpd) {
        skew_gpd_destroy(*gpd);
        *gpd = NULL;
    }
    return sk_report(session, status);
}

skew_status skew_gpd_create(skew_session *session, const char *layout, const char *spin, double q2,
                            skew_gpd **gpd) {
    return start(session, gpd) ? finish(session, create(session, layout, spin, q2, gpd), gpd)
                               : SKEW_ERROR_ARGUMENT;
}

static sk_source *add_source(skew_gpd *gpd, const sk_source_kind *kind) {
    sk_source *source = &sk_owned(gpd)->source;
    *source = sk_source_of(kind);
    gpd->source = source;
    return source;
}

skew_status skew_gpd_create_gk16(skew_session *session, const char *name, double q2,
                                 skew_gpd **gpd) {
    if (!start(session, gpd))
        return SKEW_ERROR_ARGUMENT;
    int index = 0;
    skew_status status = sk_choose(session, "name", name, SK_GK16_SOURCE.fields->words, &index);
    const char *spin = SK_SPIN_NAMES[skew_gk16_spin((skew_gk16_gpd)index)];
    if (status == SKEW_OK && (status = create(session, "flavors", spin, q2, gpd)) == SKEW_OK)
        add_source(*gpd, &SK_GK16_SOURCE)->gpd = index;
    return finish(session, status, gpd);
}

static void destroy_catalogue(void *catalogue) {
    sk_catalogue_destroy(catalogue);
}

static skew_status open_folder(skew_session *session, const char *folder, size_t member,
                               sk_owned_gpd *own) {
    sk_input_context context = sk_session_context(session);
    char *path = folder ? realpath(folder, NULL) : NULL, *name = path ? strrchr(path, '/') : NULL;
    if (path && !sk_arena_defer(&own->memory, free, path))
        return sk_refuse_memory(context.refusal);
    if (!name || strchr(path, ':'))
        return sk_refuse(context.refusal, SKEW_ERROR_ARGUMENT, NULL, "folder",
                         "Expected the folder of a PDF set, with no colon in its path, but got "
                         "\"%.200s\".",
                         folder ? folder : "");
    *name++ = '\0';
    sk_catalogue *catalogue = sk_catalogue_create(*path ? path : "/");
    size_t *members = NULL;
    if (!catalogue || !sk_arena_defer(&own->memory, destroy_catalogue, catalogue) ||
        !sk_keep_store(session, &own->memory) ||
        !(members = sk_arena_take(&own->memory, sizeof *members)))
        return sk_refuse_memory(context.refusal);
    sk_source *source = add_source(&own->gpd, &SK_LHAPDF_SOURCE);
    *members = member;
    source->members = members;
    source->set = name;
    context.catalogue = catalogue;
    context.arena = &own->memory;
    return source->kind->open(source, &context);
}

skew_status skew_gpd_create_lhapdf(skew_session *session, const char *folder, size_t member,
                                   const char *spin, double q2, skew_gpd **gpd) {
    if (!start(session, gpd))
        return SKEW_ERROR_ARGUMENT;
    skew_status status = create(session, "flavors", spin, q2, gpd);
    if (status == SKEW_OK)
        status = open_folder(session, folder, member, sk_owned(*gpd));
    return finish(session, status, gpd);
}

static skew_status set_source(skew_session *session, sk_owned_gpd *own, const char *name,
                              double value) {
    sk_source changed = own->source;
    if (!own->gpd.source || !isfinite(value))
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, name,
                         "Expected a finite number, for a GPD from gk16 or a PDF set.");
    if (strcmp(name, "factor") == 0) {
        own->factor = value;
        own->source.factors = &own->factor;
        own->source.factor_count = 1;
        return SKEW_OK;
    }
    const sk_source_field *field = changed.kind->fields;
    while (field->name && (field->kind != SK_SOURCE_NUMBER || strcmp(field->name, name) != 0))
        field++;
    if (!field->name)
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, name,
                         "There is no such parameter of %s.", changed.kind->title);
    memcpy((char *)&changed + field->offset, &value, sizeof value);
    if (!sk_is_profile(changed.b_valence) || !sk_is_profile(changed.b_sea))
        return sk_refuse_number(&session->refusal, SKEW_ERROR_MODEL, name, value);
    own->source = changed;
    return SKEW_OK;
}

skew_status skew_gpd_set_source(skew_session *session, skew_gpd *gpd, const char *name,
                                double value) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    skew_status status = sk_check_changeable(session, gpd);
    return sk_report(session, status == SKEW_OK
                                  ? set_source(session, sk_owned(gpd), name ? name : "", value)
                                  : status);
}
