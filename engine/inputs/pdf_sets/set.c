#include "engine/inputs/pdf_sets/set.h"

#include "engine/support/spelling.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SUGGESTIONS = 3 };

typedef struct {
    const sk_catalogue *catalogue;
    const char *typed;
    size_t count, distances[SUGGESTIONS + 1];
    char names[SUGGESTIONS + 1][SK_SET_NAME_MAX + 1];
} search;

sk_file_state sk_set_find(const sk_catalogue *catalogue, const char *name,
                          char file[SK_FILE_NAME_MAX], sk_file_stamp *stamp) {
    snprintf(file, SK_FILE_NAME_MAX, "%s.info", name);
    return sk_catalogue_find(catalogue, name, file, stamp);
}

/* Names that hold the typed one come first, however much longer they are. */
static bool consider(const char *name, void *context) {
    search *best = context;
    size_t distance = sk_edit_distance(best->typed, name), at = best->count;
    distance += strcasestr(name, best->typed) ? 0 : SK_SET_NAME_MAX;
    for (; at > 0; at--) {
        int order = strcmp(best->names[at - 1], name);
        if (order == 0)
            return true;
        if (best->distances[at - 1] < distance ||
            (best->distances[at - 1] == distance && order < 0))
            break;
    }
    char file[SK_FILE_NAME_MAX];
    sk_file_stamp stamp;
    if (at == SUGGESTIONS || sk_set_find(best->catalogue, name, file, &stamp) != SK_FILE_FOUND)
        return true;
    size_t later = best->count - at;
    memmove(best->names + at + 1, best->names + at, later * sizeof *best->names);
    memmove(best->distances + at + 1, best->distances + at, later * sizeof *best->distances);
    snprintf(best->names[at], sizeof *best->names, "%s", name);
    best->distances[at] = distance;
    best->count += best->count < SUGGESTIONS;
    return true;
}

static skew_status refuse_unknown(const sk_catalogue *catalogue, const char *name,
                                  sk_refusal *refusal) {
    search best = {.catalogue = catalogue, .typed = name};
    if (!sk_catalogue_visit(catalogue, consider, &best))
        return sk_refuse_memory(refusal);
    if (best.count == 0)
        return sk_refuse(
            refusal, SKEW_ERROR_PDF_SET, "unknown_set", "/source/set",
            "There is no PDF set \"%s\": %s. Name the folder that holds NAME/NAME.info "
            "in --pdf-path or LHAPDF_DATA_PATH.",
            name,
            sk_catalogue_folders(catalogue) ? "the folders for sets hold none"
                                            : "no folder for sets is named");
    return sk_refuse(
        refusal, SKEW_ERROR_PDF_SET, "unknown_set", "/source/set",
        "There is no PDF set \"%.64s\" in the folders of --pdf-path. Closest: %s%s%s%s%s.", name,
        best.names[0], best.count > 1 ? ", " : "", best.names[1], best.count > 2 ? ", " : "",
        best.names[2]);
}

skew_status sk_set_check_file(const char *file, sk_file_state state, sk_file_stamp stamp,
                              size_t limit, sk_refusal *refusal) {
    if (state == SK_FILE_OUTSIDE)
        return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "bad_set", "/source/set",
                         "%s lies behind a link that does not lead into the folders of --pdf-path. "
                         "Add the link's target to them, or copy the set.",
                         file);
    if (state != SK_FILE_FOUND)
        return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "bad_set", "/source/set",
                         "%s is not a plain file.", file);
    return stamp.size <= limit
               ? SKEW_OK
               : sk_refuse(refusal, SKEW_ERROR_PDF_SET, "set_too_large", "/source/set",
                           "%s is over the limit of %zu MB for such a file.", file, limit >> 20);
}

typedef struct {
    const sk_catalogue *catalogue;
    const char *set, *file;
    sk_file_stamp stamp;
    sk_refusal refusal;
} info_order;

static skew_status read_info(info_order *order, const char *bytes, sk_set_info *info) {
    sk_text text = {0};
    sk_set_info_clear(info);
    skew_status status =
        sk_set_decode(bytes, order->stamp.size, order->file, &text, &order->refusal);
    if (status == SKEW_OK)
        status = sk_set_info_read(text.data, text.size, order->file, info, &order->refusal);
    free(text.allocation);
    if (status != SKEW_OK || info->has_keys)
        return status;
    return sk_refuse_in_set(&order->refusal, order->file, 1,
                            "expected keys such as Format and NumMembers, but there are none");
}

static skew_status build_info(void *context, sk_cache_value *value) {
    info_order *order = context;
    char *bytes =
        sk_catalogue_read(order->catalogue, order->set, order->file, order->stamp, &order->refusal);
    sk_set_info *info = bytes ? malloc(sizeof *info) : NULL;
    skew_status status = info ? read_info(order, bytes, info) : order->refusal.status;
    free(bytes);
    if (status == SKEW_OK)
        *value = (sk_cache_value){info, free, sizeof *info};
    else
        free(info);
    return status;
}

static skew_status load_info(sk_cache *cache, info_order *order, sk_set_info *info) {
    sk_refuse_memory(&order->refusal);
    sk_cache_key key = {"set info", &order->stamp, sizeof "set info", sizeof order->stamp};
    sk_cache_entry *entry;
    sk_cache_acquire(cache, key, (sk_cache_recipe){build_info, .context = order}, &entry);
    if (entry)
        *info = *(const sk_set_info *)sk_cache_object(entry);
    sk_cache_release(cache, entry);
    return entry ? SKEW_OK : order->refusal.status;
}

/* The masses that a set leaves out are those of LHAPDF's own file, if that can be read. */
static skew_status add_default_masses(sk_set *set, sk_refusal *refusal) {
    double *masses = set->info.qcd.masses;
    info_order order = {.catalogue = set->catalogue, .file = "lhapdf.conf"};
    if (!isnan(masses[0] + masses[1] + masses[2]) ||
        sk_catalogue_find(set->catalogue, NULL, order.file, &order.stamp) != SK_FILE_FOUND ||
        order.stamp.size > SK_INFO_BYTES)
        return SKEW_OK;
    sk_set_info defaults;
    sk_set_info_clear(&defaults);
    skew_status status = load_info(set->cache, &order, &defaults);
    for (int i = 0; i < SK_HEAVY_QUARKS && status == SKEW_OK; i++)
        masses[i] = isnan(masses[i]) ? defaults.qcd.masses[i] : masses[i];
    set->defaults = order.stamp;
    return status == SKEW_ERROR_MEMORY ? sk_refuse_memory(refusal) : SKEW_OK;
}

skew_status sk_set_decode(const char *bytes, size_t size, const char *file, sk_text *text,
                          sk_refusal *refusal) {
    skew_status status = sk_text_decode(bytes, size, text, refusal);
    return status == SKEW_OK || status == SKEW_ERROR_MEMORY
               ? status
               : sk_refuse_in_set(refusal, file, (size_t)refusal->line,
                                  "this is not text; save it as UTF-8");
}

skew_status sk_set_open(sk_set *set, const char *name, const sk_catalogue *catalogue,
                        sk_cache *cache, sk_refusal *refusal) {
    if (!sk_is_set_name(name))
        return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "bad_set_name", "/source/set",
                         "Expected a set's name, such as \"CT18NLO\", and not a path: 1 to %d "
                         "characters, with no slash and no dot in front. Its folder goes in "
                         "--pdf-path.",
                         SK_SET_NAME_MAX);
    *set = (sk_set){.catalogue = catalogue, .cache = cache};
    snprintf(set->name, sizeof set->name, "%s", name);
    char file[SK_FILE_NAME_MAX];
    sk_file_state state = sk_set_find(catalogue, name, file, &set->stamp);
    if (state == SK_FILE_MISSING)
        return refuse_unknown(catalogue, name, refusal);
    if (sk_set_check_file(file, state, set->stamp, SK_INFO_BYTES, refusal) != SKEW_OK)
        return refusal->status;
    info_order order = {
        .catalogue = catalogue, .set = set->name, .file = file, .stamp = set->stamp};
    if (load_info(cache, &order, &set->info) == SKEW_OK)
        return add_default_masses(set, refusal);
    *refusal = order.refusal;
    return refusal->status;
}
