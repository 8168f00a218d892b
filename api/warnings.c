#include "api/warnings.h"

#include "engine/skew/low_level.h"

#include <math.h>
#include <string.h>

#define BYTES_PER_WARNING 512.0

typedef struct entry {
    api_warning warning;
    struct entry *next;
} entry;

/* Those of one code, of which there is at least one. */
struct api_warning_group {
    entry first, *last;
    size_t count, left_out;
    api_warning_group *next;
};

api_warning api_warning_of(const char *code, const char *detail) {
    return (api_warning){code, NULL, detail, API_NO_INDEX, API_NO_INDEX, NAN, NAN, NAN};
}

api_warning api_warning_of_bit(unsigned bit) {
    return api_warning_of(skew_warning_name(bit), skew_warning_message(bit));
}

static void *take(api_warnings *list, size_t size) {
    void *memory = api_arena_take(&list->arena, size);
    list->failed |= !memory;
    return memory;
}

/* Most warnings of a code say the same, and share the text of `like`. */
static bool keep_detail(api_warnings *list, api_warning *warning, const entry *like) {
    if (like && strcmp(like->warning.detail, warning->detail) == 0) {
        warning->detail = like->warning.detail;
        return true;
    }
    size_t size = strlen(warning->detail) + 1;
    char *copy = take(list, size);
    if (copy)
        warning->detail = memcpy(copy, warning->detail, size);
    return copy != NULL;
}

static void replace_smallest(api_warnings *list, api_warning_group *group, api_warning warning) {
    entry *smallest = &group->first;
    for (entry *other = smallest->next; other; other = other->next)
        if (fabs(other->warning.size) <= fabs(smallest->warning.size))
            smallest = other;
    group->left_out++;
    if (fabs(warning.size) > fabs(smallest->warning.size) && keep_detail(list, &warning, smallest))
        smallest->warning = warning;
}

void api_warn(api_warnings *list, api_warning warning) {
    api_warning_group **link = &list->groups;
    while (*link && strcmp((*link)->first.warning.code, warning.code) != 0)
        link = &(*link)->next;
    api_warning_group *group = *link;
    entry *added;
    if (!group) {
        if (keep_detail(list, &warning, NULL) && (*link = group = take(list, sizeof *group)))
            *group = (api_warning_group){{warning, NULL}, &group->first, 1, 0, NULL};
    } else if (group->count >=
               (list->most_per_code ? list->most_per_code : API_WARNINGS_PER_CODE)) {
        replace_smallest(list, group, warning);
    } else if (keep_detail(list, &warning, group->last) && (added = take(list, sizeof *added))) {
        *added = (entry){warning, NULL};
        group->last = group->last->next = added;
        group->count++;
    }
}

bool api_warnings_have(const api_warnings *list, const char *code) {
    for (const api_warning_group *group = list->groups; group; group = group->next)
        if (strcmp(group->first.warning.code, code) == 0)
            return true;
    return false;
}

void api_warn_bits(api_warnings *list, unsigned bits) {
    for (unsigned bit = 1; bit != 0 && bit <= bits; bit <<= 1)
        if ((bits & bit) && !api_warnings_have(list, skew_warning_name(bit)))
            api_warn(list, api_warning_of_bit(bit));
}

void api_warnings_relocate(api_warnings *list, void (*change)(api_warning *, const void *context),
                           const void *context) {
    for (api_warning_group *group = list->groups; group; group = group->next)
        for (entry *item = &group->first; item; item = item->next)
            change(&item->warning, context);
}

static void write_index(api_buffer *json, const char *key, size_t index) {
    if (index != API_NO_INDEX) {
        api_buffer_text(json, key);
        api_buffer_whole(json, index);
    }
}

static void write_number(api_buffer *json, const char *key, double value) {
    if (isfinite(value)) {
        api_buffer_text(json, key);
        api_buffer_number(json, value);
    }
}

static void write_warning(api_buffer *json, const api_warning *warning, size_t more) {
    api_buffer_text(json, "{\"code\":");
    api_buffer_string(json, warning->code);
    api_buffer_text(json, ",\"detail\":");
    api_buffer_string(json, warning->detail);
    if (warning->component) {
        api_buffer_text(json, ",\"component\":");
        api_buffer_string(json, warning->component);
    }
    write_index(json, ",\"member\":", warning->member);
    write_index(json, ",\"point\":", warning->point);
    write_number(json, ",\"x\":", warning->x);
    write_number(json, ",\"q2\":", warning->q2);
    write_number(json, ",\"size\":", warning->size);
    write_index(json, ",\"more\":", more > 0 ? more : API_NO_INDEX);
    api_buffer_text(json, "}");
}

void api_warnings_write(api_buffer *json, const api_warnings *list) {
    json->failed |= list->failed;
    api_buffer_text(json, "[");
    for (const api_warning_group *group = list->groups; group; group = group->next) {
        for (const entry *item = &group->first; item; item = item->next) {
            write_warning(json, &item->warning, item->next ? 0 : group->left_out);
            if (item->next || group->next)
                api_buffer_text(json, ",");
        }
    }
    api_buffer_text(json, "]");
}

void api_warnings_free(api_warnings *list) {
    api_arena_free(&list->arena);
    list->groups = NULL;
}

double api_warnings_bytes(double count) {
    return BYTES_PER_WARNING * count;
}
