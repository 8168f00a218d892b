/* The Goloskokov-Kroll model as a source. */
#include "engine/models/gk16.h"
#include "engine/inputs/source.h"

typedef struct {
    skew_source *model;
    double q2;
} loaded;

static const sk_source_field FIELDS[] = {
    {"gpd", SK_SOURCE_CHOICE, offsetof(sk_source, gpd), SK_GK16_NAMES}, {0}};

static skew_spin spin(const sk_source *source) {
    return skew_gk16_spin((skew_gk16_gpd)source->gpd);
}

static void release(void *reader) {
    loaded *own = ((sk_source_reader *)reader)->state;
    skew_source_destroy(own->model);
    own->model = NULL;
}

static skew_status parts(sk_source_reader *reader, size_t index, double q2, bool outline,
                         sk_part list[SK_MOST_SOURCE_PARTS], size_t *count) {
    (void)index, (void)outline;
    loaded *own = reader->state;
    if (!own->model || own->q2 != q2) {
        release(reader);
        own->q2 = q2;
        skew_status status =
            skew_source_create_gk16((skew_gk16_gpd)reader->source->gpd, q2, &own->model);
        if (status != SKEW_OK)
            return sk_refuse_status(reader->context.refusal, status, "/q2_from");
    }
    for (*count = 0; *count < own->model->count; ++*count)
        list[*count] = sk_part_of(own->model->parts[*count]);
    return SKEW_OK;
}

static skew_status refuse(const sk_source_reader *reader, size_t index, skew_component component,
                          skew_status status) {
    (void)index;
    return sk_refuse(reader->context.refusal, status, NULL, "/source", "\"%s\" of gk16: %s.",
                     skew_component_name(SKEW_FLAVORS, component), skew_status_message(status));
}

const sk_source_kind SK_GK16_SOURCE = {
    "gk16", "gk16", FIELDS, .spin = spin, .reader_bytes = sizeof(loaded), release, parts, refuse};
