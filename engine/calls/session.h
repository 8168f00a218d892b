/* A session makes one call at a time. A call is prepared, which checks it and finds its demand, and
 * then run. Either step fills the session's refusal if it fails. */
#ifndef SK_CALLS_SESSION_H
#define SK_CALLS_SESSION_H

#include "engine/calls/settings.h"
#include "engine/inputs/source.h"
#include "engine/numeric/workspace.h"

#include <stdatomic.h>

enum { SK_TALLIES = 4096 };

/* What sessions on any number of threads share. */
typedef struct {
    sk_cache *cache;
    size_t cache_bytes;
    sk_catalogue *catalogue;
    sk_set_limits limits;
    atomic_size_t users; /* the public sessions and GPDs that keep it */
    /* By a hash of the evolution, the work done for want of its operators. The upper half of each
     * holds more of the hash, the lower microseconds. A collision or a race only delays a build. */
    atomic_uint_least64_t tallies[SK_TALLIES];
} sk_store;

/* With the PDF sets that the environment names. NULL without memory. */
sk_store *sk_store_create(size_t cache_bytes, sk_set_limits limits);
/* See sk_catalogue_create. Not while it is in use. False without memory. */
bool sk_store_set_pdf_path(sk_store *store, const char *path);
void sk_store_destroy(sk_store *store);

struct skew_session {
    sk_store *store;
    sk_settings settings;
    int most_threads; /* whatever the settings ask for */
    skew_workspace workspace;
    /* Of the call. */
    sk_arena arena;
    sk_warnings warnings;
    sk_refusal refusal;
};

typedef struct skew_session skew_session;

void sk_session_open(skew_session *session, sk_store *store);
void sk_session_close(skew_session *session);

static inline sk_input_context sk_session_context(skew_session *session) {
    const sk_store *store = session->store;
    return (sk_input_context){store->cache, store->catalogue, store->limits, &session->arena,
                              &session->refusal};
}

static inline int sk_session_threads(const skew_session *session) {
    int asked = sk_whole(&session->settings, SK_SET_THREADS);
    return asked < session->most_threads ? asked : session->most_threads;
}

/* Room for `count` items in the call's arena; NULL after filling the refusal. */
void *sk_session_take(skew_session *session, size_t count, size_t size);
/* SKEW_ERROR_STOPPED, as a refusal, if the caller has given up. */
skew_status sk_session_poll(skew_session *session);

#endif
