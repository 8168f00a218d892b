/* One lock guards everything but an entry's key and, once it is ready, its value. An entry is in
 * the table from the start of its build, and in the list by age from the end of it. The table holds
 * one reference. */
#include "api/cache.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 4096 };
/* Keys that left their trial unused are remembered as one bit each, so many at a time. */
enum { DISMISSED_BITS = 1 << 18, MOST_DISMISSED = 4096 };

typedef enum { BUILDING, READY, FAILED } entry_state;

struct api_cache_entry {
    api_cache_entry *next_in_bucket, *older, *newer;
    entry_state state;
    size_t references;
    uint64_t hash, serial;
    api_cache_value value;
    size_t head_size, tail_size;
    char key[];
};

struct api_cache {
    pthread_mutex_t lock;
    pthread_cond_t built;
    api_cache_stats stats;
    api_cache_entry *oldest, *newest;
    api_cache_entry *buckets[BUCKETS];
    api_cache_entry *trials[API_CACHE_TRIALS]; /* a ring, with NULL where a trial has ended */
    size_t next_trial, dismissed_count;
    uint8_t dismissed[DISMISSED_BITS / 8];
};

static uint64_t mix(uint64_t hash, const char *bytes, size_t size) {
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, bytes + at, size - at < sizeof word ? size - at : sizeof word);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return hash;
}

uint64_t api_cache_hash(api_cache_key key) {
    return mix(mix(key.head_size, key.head, key.head_size), key.tail, key.tail_size);
}

api_cache *api_cache_create(size_t capacity) {
    api_cache *cache = calloc(1, sizeof *cache);
    if (cache) {
        cache->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
        cache->built = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
        cache->stats.capacity = capacity;
    }
    return cache;
}

static void drop_reference(api_cache_entry *entry) {
    if (--entry->references > 0)
        return;
    if (entry->state == READY)
        entry->value.destroy(entry->value.object);
    free(entry);
}

static bool has_key(const api_cache_entry *entry, api_cache_key key, uint64_t hash) {
    return entry->hash == hash && entry->head_size == key.head_size &&
           entry->tail_size == key.tail_size && memcmp(entry->key, key.head, key.head_size) == 0 &&
           (key.tail_size == 0 || memcmp(entry->key + key.head_size, key.tail, key.tail_size) == 0);
}

static api_cache_entry *find(api_cache *cache, api_cache_key key, uint64_t hash) {
    api_cache_entry *entry = cache->buckets[hash % BUCKETS];
    while (entry && !has_key(entry, key, hash))
        entry = entry->next_in_bucket;
    return entry;
}

/* The caller drops the table's reference. */
static void leave_table(api_cache *cache, api_cache_entry *entry) {
    api_cache_entry **link = &cache->buckets[entry->hash % BUCKETS];
    while (*link != entry)
        link = &(*link)->next_in_bucket;
    *link = entry->next_in_bucket;
}

static size_t entry_bytes(const api_cache_entry *entry) {
    return sizeof *entry + entry->head_size + entry->tail_size + entry->value.bytes;
}

static void join_list(api_cache *cache, api_cache_entry *entry) {
    entry->older = cache->newest;
    entry->newer = NULL;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = entry;
    cache->newest = entry;
    cache->stats.bytes += entry_bytes(entry);
    cache->stats.entries++;
}

/* Also ends its trial. */
static void leave_list(api_cache *cache, api_cache_entry *entry) {
    for (size_t i = 0; i < API_CACHE_TRIALS; i++)
        if (cache->trials[i] == entry)
            cache->trials[i] = NULL;
    *(entry == cache->oldest ? &cache->oldest : &entry->older->newer) = entry->newer;
    *(entry == cache->newest ? &cache->newest : &entry->newer->older) = entry->older;
    cache->stats.bytes -= entry_bytes(entry);
    cache->stats.entries--;
}

static void evict(api_cache *cache, api_cache_entry *entry) {
    leave_list(cache, entry);
    leave_table(cache, entry);
    drop_reference(entry);
    cache->stats.evictions++;
}

static void shrink_to(api_cache *cache, size_t bytes) {
    while (cache->oldest && cache->stats.bytes > bytes)
        evict(cache, cache->oldest);
}

static void dismiss(api_cache *cache, api_cache_entry *entry) {
    if (++cache->dismissed_count % MOST_DISMISSED == 0)
        memset(cache->dismissed, 0, sizeof cache->dismissed);
    cache->dismissed[entry->hash % DISMISSED_BITS / 8] |= (uint8_t)(1U << entry->hash % 8);
    evict(cache, entry);
}

static void begin_trial(api_cache *cache, api_cache_entry *entry) {
    if (cache->dismissed[entry->hash % DISMISSED_BITS / 8] >> entry->hash % 8 & 1)
        return;
    api_cache_entry **slot = &cache->trials[cache->next_trial++ % API_CACHE_TRIALS];
    if (*slot)
        dismiss(cache, *slot);
    *slot = entry;
}

void api_cache_destroy(api_cache *cache) {
    if (!cache)
        return;
    shrink_to(cache, 0);
    pthread_mutex_destroy(&cache->lock);
    pthread_cond_destroy(&cache->built);
    free(cache);
}

/* Enters with the lock and leaves with it, but builds without. */
static api_cache_entry *build_entry(api_cache *cache, api_cache_key key, uint64_t hash,
                                    bool on_trial, api_cache_builder *build, void *context) {
    api_cache_entry *entry = malloc(sizeof *entry + key.head_size + key.tail_size);
    if (!entry)
        return NULL;
    *entry = (api_cache_entry){.next_in_bucket = cache->buckets[hash % BUCKETS],
                               .references = 2,
                               .hash = hash,
                               .serial = ++cache->stats.misses,
                               .head_size = key.head_size,
                               .tail_size = key.tail_size};
    memcpy(entry->key, key.head, key.head_size);
    if (key.tail_size > 0)
        memcpy(entry->key + key.head_size, key.tail, key.tail_size);
    cache->buckets[hash % BUCKETS] = entry;

    pthread_mutex_unlock(&cache->lock);
    bool built = build(context, &entry->value);
    pthread_mutex_lock(&cache->lock);

    entry->state = built ? READY : FAILED;
    pthread_cond_broadcast(&cache->built);
    if (built && entry_bytes(entry) <= cache->stats.capacity) {
        if (on_trial && entry->references == 2) /* nobody waits for it */
            begin_trial(cache, entry);
        shrink_to(cache, cache->stats.capacity - entry_bytes(entry));
        join_list(cache, entry);
        return entry;
    }
    leave_table(cache, entry);
    entry->references--;
    if (built)
        return entry;
    drop_reference(entry);
    return NULL;
}

static api_cache_entry *acquire(api_cache *cache, api_cache_key key, bool on_trial,
                                api_cache_builder *build, void *context) {
    uint64_t hash = api_cache_hash(key);
    pthread_mutex_lock(&cache->lock);
    api_cache_entry *entry;
    while ((entry = find(cache, key, hash))) {
        entry->references++;
        if (entry->state == READY) {
            leave_list(cache, entry);
            join_list(cache, entry);
        }
        while (entry->state == BUILDING)
            pthread_cond_wait(&cache->built, &cache->lock);
        if (entry->state == READY)
            break;
        drop_reference(entry);
    }
    if (entry)
        cache->stats.hits++;
    else
        entry = build_entry(cache, key, hash, on_trial, build, context);
    pthread_mutex_unlock(&cache->lock);
    return entry;
}

api_cache_entry *api_cache_acquire(api_cache *cache, api_cache_key key, api_cache_builder *build,
                                   void *context) {
    return acquire(cache, key, false, build, context);
}

api_cache_entry *api_cache_acquire_on_trial(api_cache *cache, api_cache_key key,
                                            api_cache_builder *build, void *context) {
    return acquire(cache, key, true, build, context);
}

void api_cache_release(api_cache *cache, api_cache_entry *entry) {
    if (!entry)
        return;
    pthread_mutex_lock(&cache->lock);
    drop_reference(entry);
    pthread_mutex_unlock(&cache->lock);
}

bool api_cache_contains(api_cache *cache, api_cache_key key) {
    uint64_t hash = api_cache_hash(key);
    pthread_mutex_lock(&cache->lock);
    api_cache_entry *entry = find(cache, key, hash);
    bool ready = entry && entry->state == READY;
    pthread_mutex_unlock(&cache->lock);
    return ready;
}

const void *api_cache_object(const api_cache_entry *entry) {
    return entry->value.object;
}

uint64_t api_cache_serial(const api_cache_entry *entry) {
    return entry->serial;
}

api_cache_stats api_cache_read_stats(api_cache *cache) {
    pthread_mutex_lock(&cache->lock);
    api_cache_stats stats = cache->stats;
    pthread_mutex_unlock(&cache->lock);
    return stats;
}
