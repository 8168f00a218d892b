#include "api/sources/set.h"

#include "engine/support/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SUGGESTIONS = 3 };

typedef struct {
    const api_catalogue *catalogue;
    const char *typed;
    size_t count, distances[SUGGESTIONS + 1];
    char names[SUGGESTIONS + 1][API_SET_NAME_MAX + 1];
} search;

api_file_state api_set_find(const api_catalogue *catalogue, const char *name,
                            char file[API_FILE_NAME_MAX], api_file_stamp *stamp) {
    snprintf(file, API_FILE_NAME_MAX, "%s.info", name);
    return api_catalogue_find(catalogue, name, file, stamp);
}

/* Names that hold the typed one come first, however much longer they are. */
static bool consider(const char *name, void *context) {
    search *best = context;
    size_t distance = sk_edit_distance(best->typed, name), at = best->count;
    distance += strcasestr(name, best->typed) ? 0 : API_SET_NAME_MAX;
    for (; at > 0; at--) {
        int order = strcmp(best->names[at - 1], name);
        if (order == 0)
            return true;
        if (best->distances[at - 1] < distance ||
            (best->distances[at - 1] == distance && order < 0))
            break;
    }
    char file[API_FILE_NAME_MAX];
    api_file_stamp stamp;
    if (at == SUGGESTIONS || api_set_find(best->catalogue, name, file, &stamp) != API_FILE_FOUND)
        return true;
    size_t later = best->count - at;
    memmove(best->names + at + 1, best->names + at, later * sizeof *best->names);
    memmove(best->distances + at + 1, best->distances + at, later * sizeof *best->distances);
    snprintf(best->names[at], sizeof *best->names, "%s", name);
    best->distances[at] = distance;
    best->count += best->count < SUGGESTIONS;
    return true;
}

static bool refuse_unknown(const api_catalogue *catalogue, const char *name, api_problem *problem) {
    search best = {.catalogue = catalogue, .typed = name};
    if (!api_catalogue_visit(catalogue, consider, &best))
        return api_fail_memory(problem);
    if (best.count == 0)
        return api_fail(problem, 422, "unknown_set", "/source/set",
                        "There is no PDF set \"%s\": %s. Name the folder that holds NAME/NAME.info "
                        "in --pdf-path or LHAPDF_DATA_PATH.",
                        name,
                        api_catalogue_folders(catalogue) ? "the folders for sets hold none"
                                                         : "no folder for sets is named");
    return api_fail(
        problem, 422, "unknown_set", "/source/set",
        "There is no PDF set \"%.64s\" in the folders of --pdf-path. Closest: %s%s%s%s%s.", name,
        best.names[0], best.count > 1 ? ", " : "", best.names[1], best.count > 2 ? ", " : "",
        best.names[2]);
}

bool api_set_check_file(const char *file, api_file_state state, api_file_stamp stamp, size_t limit,
                        api_problem *problem) {
    if (state == API_FILE_OUTSIDE)
        return api_fail(problem, 422, "bad_set", "/source/set",
                        "%s lies behind a link that does not lead into the folders of --pdf-path. "
                        "Add the link's target to them, or copy the set.",
                        file);
    if (state != API_FILE_FOUND)
        return api_fail(problem, 422, "bad_set", "/source/set", "%s is not a plain file.", file);
    return stamp.size <= limit ||
           api_fail(problem, 422, "set_too_large", "/source/set",
                    "%s is over the limit of %zu MB for such a file.", file, limit >> 20);
}

typedef struct {
    const api_set *set;
    const char *file;
    api_problem *problem;
} info_order;

static skew_status build_info(void *context, sk_cache_value *value) {
    const info_order *order = context;
    const api_set *set = order->set;
    char *bytes =
        api_catalogue_read(set->catalogue, set->name, order->file, set->stamp, order->problem);
    api_set_info *info = bytes ? malloc(sizeof *info) : NULL;
    api_text text = {0};
    if (info)
        api_set_info_clear(info);
    bool read =
        info && api_set_decode(bytes, set->stamp.size, order->file, &text, order->problem) &&
        api_set_info_read(text.data, text.size, order->file, info, order->problem) &&
        (info->has_keys ||
         api_fail_in_set(order->problem, order->file, 1,
                         "expected keys such as Format and NumMembers, but there are none"));
    free(text.allocation);
    free(bytes);
    if (read)
        *value = (sk_cache_value){info, free, sizeof *info};
    else
        free(info);
    return read ? SKEW_OK : SKEW_ERROR_PDF_SET;
}

bool api_set_decode(const char *bytes, size_t size, const char *file, api_text *text,
                    api_problem *problem) {
    api_problem fault;
    if (api_text_decode(bytes, size, text, &fault))
        return true;
    return fault.status == 503 ? api_fail_memory(problem)
                               : api_fail_in_set(problem, file, (size_t)fault.line,
                                                 "this is not text; save it as UTF-8");
}

bool api_set_open(api_set *set, const char *name, const api_catalogue *catalogue, sk_cache *cache,
                  api_problem *problem) {
    if (!api_is_set_name(name))
        return api_fail(problem, 422, "bad_set_name", "/source/set",
                        "Expected a set's name, such as \"CT18NLO\", and not a path: 1 to %d "
                        "characters, with no slash and no dot in front. Its folder goes in "
                        "--pdf-path.",
                        API_SET_NAME_MAX);
    *set = (api_set){.catalogue = catalogue, .cache = cache};
    snprintf(set->name, sizeof set->name, "%s", name);
    char file[API_FILE_NAME_MAX];
    api_file_state state = api_set_find(catalogue, name, file, &set->stamp);
    if (state == API_FILE_MISSING)
        return refuse_unknown(catalogue, name, problem);
    if (!api_set_check_file(file, state, set->stamp, API_INFO_BYTES, problem))
        return false;
    api_problem fault;
    api_fail_memory(&fault);
    sk_cache_key key = {"set info", &set->stamp, sizeof "set info", sizeof set->stamp};
    sk_cache_entry *entry;
    sk_cache_acquire(cache, key,
                     (sk_cache_recipe){build_info, .context = &(info_order){set, file, &fault}},
                     &entry);
    if (entry)
        set->info = *(const api_set_info *)sk_cache_object(entry);
    else
        *problem = fault;
    sk_cache_release(cache, entry);
    return entry != NULL;
}
