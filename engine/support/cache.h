/* Immutable values by key, bounded in bytes, for many threads. The least recently used goes first.
 * An evicted value lives on until its last user releases it. A value that many ask for together is
 * built once. */
#ifndef SK_CACHE_H
#define SK_CACHE_H

#include "engine/numeric/workspace.h"

#include <stdint.h>

enum { SK_CACHE_TRIALS = 6 };

typedef struct sk_cache sk_cache;
typedef struct sk_cache_entry sk_cache_entry;

/* Two stretches of bytes, the second of which may be empty. */
typedef struct {
    const void *head, *tail;
    size_t head_size, tail_size;
} sk_cache_key;

typedef struct {
    void *object;
    void (*destroy)(void *object);
    size_t bytes;
} sk_cache_value;

/* Runs without the cache's lock. */
typedef skew_status sk_cache_builder(void *context, sk_cache_value *value);

/* What to do about a value that is not there yet. */
typedef struct {
    sk_cache_builder *build;
    void *context;
    const skew_workspace
        *watched; /* if it is stopped, so is the wait for another's build; or NULL */
    /* For a value that is cheaper to build than fresh pages for it are. It is on trial until it is
     * asked for again, and only the newest SK_CACHE_TRIALS on trial stay. So a scan through many
     * keys keeps reusing the same memory. A key that comes back after its trial is built again, and
     * stays. */
    bool on_trial;
} sk_cache_recipe;

typedef struct {
    uint64_t hits, misses, evictions;
    size_t entries, bytes, capacity;
} sk_cache_stats;

sk_cache *sk_cache_create(size_t capacity);
/* Every entry has been released. */
void sk_cache_destroy(sk_cache *cache);

/* Fails if this caller's own build does; another's failure is not inherited. */
skew_status sk_cache_acquire(sk_cache *cache, sk_cache_key key, sk_cache_recipe recipe,
                             sk_cache_entry **entry);
void sk_cache_release(sk_cache *cache, sk_cache_entry *entry);
bool sk_cache_contains(sk_cache *cache, sk_cache_key key);

const void *sk_cache_object(const sk_cache_entry *entry);
/* No other entry of this cache has had or will have it, so it can stand for the key in another. */
uint64_t sk_cache_serial(const sk_cache_entry *entry);

uint64_t sk_cache_hash(sk_cache_key key);
sk_cache_stats sk_cache_read_stats(sk_cache *cache);

#endif
