/* One lock guards everything but an entry's key and, once it is ready, its value. An entry is in
 * the table from the start of its build, and in the list by age from the end of it. The table holds
 * one reference. */
#include "engine/support/cache.h"

#include "engine/support/hash.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { BUCKETS = 4096, NANOSECONDS_BETWEEN_LOOKS = 20 * 1000 * 1000 };
/* Keys that left their trial unused are remembered as one bit each, so many at a time. */
enum { DISMISSED_BITS = 1 << 18, MOST_DISMISSED = 4096 };

typedef enum { BUILDING, READY, FAILED } entry_state;

struct sk_cache_entry {
    sk_cache_entry *next_in_bucket, *older, *newer;
    entry_state state;
    size_t references;
    uint64_t hash, serial;
    sk_cache_value value;
    size_t head_size, tail_size;
    char key[];
};

struct sk_cache {
    pthread_mutex_t lock;
    pthread_cond_t built;
    sk_cache_stats stats;
    sk_cache_entry *oldest, *newest;
    sk_cache_entry *buckets[BUCKETS];
    sk_cache_entry *trials[SK_CACHE_TRIALS]; /* a ring, with NULL where a trial has ended */
    size_t next_trial, dismissed_count;
    uint8_t dismissed[DISMISSED_BITS / 8];
};

uint64_t sk_cache_hash(sk_cache_key key) {
    return sk_hash(sk_hash(key.head_size, key.head, key.head_size), key.tail, key.tail_size);
}

sk_cache *sk_cache_create(size_t capacity) {
    sk_cache *cache = calloc(1, sizeof *cache);
    if (cache) {
        cache->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
        cache->built = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
        cache->stats.capacity = capacity;
    }
    return cache;
}

static void drop_reference(sk_cache_entry *entry) {
    if (--entry->references > 0)
        return;
    if (entry->state == READY)
        entry->value.destroy(entry->value.object);
    free(entry);
}

static bool has_key(const sk_cache_entry *entry, sk_cache_key key, uint64_t hash) {
    return entry->hash == hash && entry->head_size == key.head_size &&
           entry->tail_size == key.tail_size && memcmp(entry->key, key.head, key.head_size) == 0 &&
           (key.tail_size == 0 || memcmp(entry->key + key.head_size, key.tail, key.tail_size) == 0);
}

static sk_cache_entry *find(sk_cache *cache, sk_cache_key key, uint64_t hash) {
    sk_cache_entry *entry = cache->buckets[hash % BUCKETS];
    while (entry && !has_key(entry, key, hash))
        entry = entry->next_in_bucket;
    return entry;
}

/* The caller drops the table's reference. */
static void leave_table(sk_cache *cache, sk_cache_entry *entry) {
    sk_cache_entry **link = &cache->buckets[entry->hash % BUCKETS];
    while (*link != entry)
        link = &(*link)->next_in_bucket;
    *link = entry->next_in_bucket;
}

static size_t entry_bytes(const sk_cache_entry *entry) {
    return sizeof *entry + entry->head_size + entry->tail_size + entry->value.bytes;
}

static void join_list(sk_cache *cache, sk_cache_entry *entry) {
    entry->older = cache->newest;
    entry->newer = NULL;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = entry;
    cache->newest = entry;
    cache->stats.bytes += entry_bytes(entry);
    cache->stats.entries++;
}

/* Also ends its trial. */
static void leave_list(sk_cache *cache, sk_cache_entry *entry) {
    for (size_t i = 0; i < SK_CACHE_TRIALS; i++)
        if (cache->trials[i] == entry)
            cache->trials[i] = NULL;
    *(entry == cache->oldest ? &cache->oldest : &entry->older->newer) = entry->newer;
    *(entry == cache->newest ? &cache->newest : &entry->newer->older) = entry->older;
    cache->stats.bytes -= entry_bytes(entry);
    cache->stats.entries--;
}

static void evict(sk_cache *cache, sk_cache_entry *entry) {
    leave_list(cache, entry);
    leave_table(cache, entry);
    drop_reference(entry);
    cache->stats.evictions++;
}

static void shrink_to(sk_cache *cache, size_t bytes) {
    while (cache->oldest && cache->stats.bytes > bytes)
        evict(cache, cache->oldest);
}

static void dismiss(sk_cache *cache, sk_cache_entry *entry) {
    if (++cache->dismissed_count % MOST_DISMISSED == 0)
        memset(cache->dismissed, 0, sizeof cache->dismissed);
    cache->dismissed[entry->hash % DISMISSED_BITS / 8] |= (uint8_t)(1U << entry->hash % 8);
    evict(cache, entry);
}

static void begin_trial(sk_cache *cache, sk_cache_entry *entry) {
    if (cache->dismissed[entry->hash % DISMISSED_BITS / 8] >> entry->hash % 8 & 1)
        return;
    sk_cache_entry **slot = &cache->trials[cache->next_trial++ % SK_CACHE_TRIALS];
    if (*slot)
        dismiss(cache, *slot);
    *slot = entry;
}

void sk_cache_destroy(sk_cache *cache) {
    if (!cache)
        return;
    shrink_to(cache, 0);
    pthread_mutex_destroy(&cache->lock);
    pthread_cond_destroy(&cache->built);
    free(cache);
}

/* Enters with the lock and leaves with it, but builds without. */
static skew_status build_entry(sk_cache *cache, sk_cache_key key, uint64_t hash,
                               const sk_cache_recipe *recipe, sk_cache_entry **out) {
    sk_cache_entry *entry = malloc(sizeof *entry + key.head_size + key.tail_size);
    if (!entry)
        return SKEW_ERROR_MEMORY;
    *entry = (sk_cache_entry){.next_in_bucket = cache->buckets[hash % BUCKETS],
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
    skew_status status = recipe->build(recipe->context, &entry->value);
    bool built = status == SKEW_OK;
    pthread_mutex_lock(&cache->lock);

    entry->state = built ? READY : FAILED;
    *out = built ? entry : NULL;
    pthread_cond_broadcast(&cache->built);
    if (built && entry_bytes(entry) <= cache->stats.capacity) {
        if (recipe->on_trial && entry->references == 2) /* nobody waits for it */
            begin_trial(cache, entry);
        shrink_to(cache, cache->stats.capacity - entry_bytes(entry));
        join_list(cache, entry);
        return SKEW_OK;
    }
    leave_table(cache, entry);
    entry->references--;
    if (!built)
        drop_reference(entry);
    return status;
}

/* With the lock. False if the waiter was told to stop first. */
static bool await_build(sk_cache *cache, const sk_cache_entry *entry,
                        const skew_workspace *watched) {
    while (entry->state == BUILDING) {
        if (watched && sk_workspace_stopped(watched))
            return false;
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += NANOSECONDS_BETWEEN_LOOKS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_cond_timedwait(&cache->built, &cache->lock, &until);
    }
    return true;
}

skew_status sk_cache_acquire(sk_cache *cache, sk_cache_key key, sk_cache_recipe recipe,
                             sk_cache_entry **out) {
    uint64_t hash = sk_cache_hash(key);
    skew_status status = SKEW_OK;
    *out = NULL;
    pthread_mutex_lock(&cache->lock);
    for (sk_cache_entry *entry; !*out && status == SKEW_OK && (entry = find(cache, key, hash));) {
        entry->references++;
        if (entry->state == READY) {
            leave_list(cache, entry);
            join_list(cache, entry);
        }
        if (!await_build(cache, entry, recipe.watched))
            status = SKEW_ERROR_STOPPED;
        if (entry->state == READY)
            *out = entry;
        else
            drop_reference(entry);
    }
    if (*out)
        cache->stats.hits++;
    else if (status == SKEW_OK)
        status = build_entry(cache, key, hash, &recipe, out);
    pthread_mutex_unlock(&cache->lock);
    return status;
}

void sk_cache_release(sk_cache *cache, sk_cache_entry *entry) {
    if (!entry)
        return;
    pthread_mutex_lock(&cache->lock);
    drop_reference(entry);
    pthread_mutex_unlock(&cache->lock);
}

bool sk_cache_contains(sk_cache *cache, sk_cache_key key) {
    uint64_t hash = sk_cache_hash(key);
    pthread_mutex_lock(&cache->lock);
    sk_cache_entry *entry = find(cache, key, hash);
    bool ready = entry && entry->state == READY;
    pthread_mutex_unlock(&cache->lock);
    return ready;
}

const void *sk_cache_object(const sk_cache_entry *entry) {
    return entry->value.object;
}

uint64_t sk_cache_serial(const sk_cache_entry *entry) {
    return entry->serial;
}

sk_cache_stats sk_cache_read_stats(sk_cache *cache) {
    pthread_mutex_lock(&cache->lock);
    sk_cache_stats stats = cache->stats;
    pthread_mutex_unlock(&cache->lock);
    return stats;
}
