#include "engine/calls/session.h"

#include "engine/support/parallel.h"

#include <stdlib.h>

sk_store *sk_store_create(size_t cache_bytes, sk_set_limits limits) {
    sk_store *store = calloc(1, sizeof *store);
    if (!store || !(store->cache = sk_cache_create(cache_bytes)) ||
        !sk_store_set_pdf_path(store, NULL)) {
        sk_store_destroy(store);
        return NULL;
    }
    store->cache_bytes = cache_bytes;
    store->limits = limits;
    return store;
}

bool sk_store_set_pdf_path(sk_store *store, const char *path) {
    sk_catalogue *catalogue = sk_catalogue_create(path);
    if (!catalogue)
        return false;
    sk_catalogue_destroy(store->catalogue);
    store->catalogue = catalogue;
    return true;
}

void sk_store_destroy(sk_store *store) {
    if (!store)
        return;
    sk_cache_destroy(store->cache);
    sk_catalogue_destroy(store->catalogue);
    free(store);
}

void sk_session_open(skew_session *session, sk_store *store) {
    *session = (skew_session){store, .most_threads = SK_MOST_THREADS};
    sk_settings_start(&session->settings);
}

void sk_session_close(skew_session *session) {
    sk_arena_free(&session->arena);
    sk_warnings_free(&session->warnings);
    sk_workspace_clear(&session->workspace);
}

void *sk_session_take(skew_session *session, size_t count, size_t size) {
    void *memory = count <= SIZE_MAX / size ? sk_arena_take(&session->arena, count * size) : NULL;
    if (!memory)
        sk_refuse_memory(&session->refusal);
    return memory;
}

skew_status sk_session_poll(skew_session *session) {
    return sk_refuse_status(
        &session->refusal, sk_workspace_stopped(&session->workspace) ? SKEW_ERROR_STOPPED : SKEW_OK,
        "");
}
