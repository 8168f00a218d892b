#include "engine/interface/session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_CACHE_MB = 256 };

typedef struct result {
    const char *name;
    const double *values;
    size_t count;
    struct result *next;
} result;

typedef struct {
    skew_session session;
    result *results;
    const sk_warning **warnings;
    size_t warning_count;
    char error[SK_FIELD_MAX + SK_DETAIL_MAX + 2];
} public_session;

static public_session *whole(skew_session *session) {
    return (public_session *)session;
}

static void release_store(void *object) {
    sk_store *store = object;
    if (atomic_fetch_sub(&store->users, 1) == 1)
        sk_store_destroy(store);
}

bool sk_keep_store(skew_session *session, sk_arena *arena) {
    atomic_fetch_add(&session->store->users, 1);
    return sk_arena_defer(arena, release_store, session->store);
}

static skew_status open_on(sk_store *store, skew_session **session) {
    public_session *made = store ? calloc(1, sizeof *made) : NULL;
    if (!(*session = (skew_session *)made))
        return SKEW_ERROR_MEMORY;
    atomic_fetch_add(&store->users, 1);
    sk_session_open(*session, store);
    return SKEW_OK;
}

skew_status skew_session_create(size_t cache_mb, skew_session **session) {
    if (session)
        *session = NULL;
    if (!session || cache_mb > SIZE_MAX >> 20)
        return SKEW_ERROR_ARGUMENT;
    sk_store *store = sk_store_create((cache_mb ? cache_mb : USUAL_CACHE_MB) << 20,
                                      (sk_set_limits){SIZE_MAX, SIZE_MAX});
    skew_status status = open_on(store, session);
    if (status != SKEW_OK)
        sk_store_destroy(store);
    return status;
}

skew_status skew_session_copy(const skew_session *session, skew_session **copy) {
    if (copy)
        *copy = NULL;
    skew_status status = session && copy ? open_on(session->store, copy) : SKEW_ERROR_ARGUMENT;
    if (status == SKEW_OK)
        (*copy)->settings = session->settings;
    return status;
}

void skew_session_destroy(skew_session *session) {
    if (!session)
        return;
    sk_session_close(session);
    release_store(session->store);
    free(session);
}

bool sk_begin(skew_session *session) {
    if (!session)
        return false;
    sk_arena_free(&session->arena);
    sk_warnings_free(&session->warnings);
    session->warnings = (sk_warnings){0};
    whole(session)->results = NULL;
    whole(session)->warning_count = 0;
    return true;
}

skew_status sk_offer(skew_session *session, const char *name, const double *values, size_t count) {
    result *added = sk_session_take(session, 1, sizeof *added), **end = &whole(session)->results;
    while (*end)
        end = &(*end)->next;
    if ((*end = added))
        *added = (result){name, values, count, NULL};
    return added ? SKEW_OK : SKEW_ERROR_MEMORY;
}

static skew_status list_warnings(public_session *own) {
    size_t count = 0;
    for (const sk_warning *warning = own->session.warnings.first; warning; warning = warning->next)
        count++;
    if (own->session.warnings.failed ||
        !(own->warnings = sk_session_take(&own->session, count + 1, sizeof(void *))))
        return sk_refuse_memory(&own->session.refusal);
    for (const sk_warning *warning = own->session.warnings.first; warning; warning = warning->next)
        own->warnings[own->warning_count++] = warning;
    return SKEW_OK;
}

skew_status sk_end(skew_session *session, skew_status status) {
    if (status != SKEW_OK || (status = list_warnings(whole(session))) != SKEW_OK)
        sk_begin(session); /* so that no object of the caller's stays in use */
    return sk_report(session, status);
}

skew_status sk_report(skew_session *session, skew_status status) {
    const sk_refusal *refusal = &session->refusal;
    char *error = whole(session)->error;
    const char *field = refusal->field + (refusal->field[0] == '/');
    if (status == SKEW_OK) {
        *error = '\0';
        return status;
    }
    snprintf(error, sizeof whole(session)->error, "%s%s%s", field, *field ? ": " : "",
             refusal->detail);
    for (size_t i = 0; field[i]; i++)
        if (field[i] == '/')
            error[i] = '.';
    return status;
}

const char *skew_session_error(const skew_session *session) {
    return session ? ((const public_session *)session)->error : "There is no session.";
}

skew_status sk_refuse_absent(skew_session *session, const char *field) {
    sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, field,
              "It is NULL or empty, or its size does not fit.");
    return SKEW_ERROR_ARGUMENT;
}

skew_status sk_choose(skew_session *session, const char *field, const char *word,
                      const char *const *words, int *index) {
    sk_field_path known = {""};
    for (int i = 0; words[i]; i++) {
        if (word && strcmp(word, words[i]) == 0) {
            *index = i;
            return SKEW_OK;
        }
        known = sk_field_at("%s%s\"%s\"", known.text, i > 0 ? ", " : "", words[i]);
    }
    sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, field,
              "Expected one of %s, but got \"%.40s\".", known.text, word ? word : "");
    return SKEW_ERROR_ARGUMENT;
}

static skew_status get(skew_session *session, const char *name, size_t count, double *values) {
    sk_field_path known = {""};
    const result *found = whole(session)->results;
    for (; found && strcmp(found->name, name) != 0; found = found->next)
        known = sk_field_at("%s%s\"%s\"", known.text, *known.text ? ", " : "", found->name);
    if (!found)
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, name,
                         "The last computation has no such result, only: %s.",
                         *known.text ? known.text : "none");
    if (found->count != count)
        return sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, NULL, name,
                         "It has %zu numbers, not %zu.", found->count, count);
    memcpy(values, found->values, count * sizeof *values);
    return SKEW_OK;
}

skew_status skew_session_get(skew_session *session, const char *name, size_t count,
                             double *values) {
    if (!session)
        return SKEW_ERROR_ARGUMENT;
    return sk_report(session, name && values ? get(session, name, count, values)
                                             : sk_refuse_absent(session, name ? "values" : "name"));
}

size_t skew_session_warning_count(const skew_session *session) {
    return session ? ((const public_session *)session)->warning_count : 0;
}

static const sk_warning *warning_at(const skew_session *session, size_t index, const char *name) {
    return name && index < skew_session_warning_count(session)
               ? ((const public_session *)session)->warnings[index]
               : NULL;
}

const char *skew_session_warning_text(const skew_session *session, size_t index, const char *name) {
    const sk_warning *warning = warning_at(session, index, name);
    const char *text = !warning                         ? NULL
                       : strcmp(name, "code") == 0      ? sk_warning_code_name(warning->code)
                       : strcmp(name, "detail") == 0    ? warning->detail
                       : strcmp(name, "component") == 0 ? warning->component
                                                        : NULL;
    return text ? text : "";
}

double skew_session_warning_number(const skew_session *session, size_t index, const char *name) {
    const sk_warning *warning = warning_at(session, index, name);
    if (!warning)
        return NAN;
    double point = warning->point == SK_NO_INDEX ? NAN : (double)warning->point;
    return strcmp(name, "point") == 0  ? point
           : strcmp(name, "x") == 0    ? warning->x
           : strcmp(name, "q2") == 0   ? warning->q2
           : strcmp(name, "size") == 0 ? warning->size
                                       : NAN;
}
