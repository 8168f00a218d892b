/* Immutable values by key, bounded in bytes, for many threads. The least recently used goes first.
 * An evicted value lives on until its last user releases it. A value that many ask for together is
 * built once. */
#ifndef API_CACHE_H
#define API_CACHE_H

#include "api/api.h"

enum { API_CACHE_TRIALS = 6 };

typedef struct api_cache api_cache;
typedef struct api_cache_entry api_cache_entry;

/* Two stretches of bytes, the second of which may be empty. */
typedef struct {
    const void *head, *tail;
    size_t head_size, tail_size;
} api_cache_key;

typedef struct {
    void *object;
    void (*destroy)(void *object);
    size_t bytes;
} api_cache_value;

/* Runs without the cache's lock. */
typedef bool api_cache_builder(void *context, api_cache_value *value);

api_cache *api_cache_create(size_t capacity);
/* Every entry has been released. */
void api_cache_destroy(api_cache *cache);

/* NULL if memory ran out or this caller's own build failed; another's failure is not inherited. */
api_cache_entry *api_cache_acquire(api_cache *cache, api_cache_key key, api_cache_builder *build,
                                   void *context);
/* For a value that is cheaper to build than fresh pages for it are. It is on trial until it is
 * asked for again, and only the newest API_CACHE_TRIALS on trial stay. So a scan through many keys
 * keeps reusing the same memory. A key that comes back after its trial is built again, and stays.
 */
api_cache_entry *api_cache_acquire_on_trial(api_cache *cache, api_cache_key key,
                                            api_cache_builder *build, void *context);
void api_cache_release(api_cache *cache, api_cache_entry *entry);
bool api_cache_contains(api_cache *cache, api_cache_key key);

const void *api_cache_object(const api_cache_entry *entry);
/* No other entry of this cache has had or will have it, so it can stand for the key in another. */
uint64_t api_cache_serial(const api_cache_entry *entry);

uint64_t api_cache_hash(api_cache_key key);
api_cache_stats api_cache_read_stats(api_cache *cache);

#endif
