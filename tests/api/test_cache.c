#include "engine/support/cache.h"
#include "tests/suite.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>

/* So large that an entry's own few bytes do not change what fits. */
enum { UNIT = 1 << 20, ROOM_FOR_THREE = 3 * UNIT + UNIT / 2, THREADS = 8 };

typedef struct {
    char key;
    int failures; /* so many builds fail */
    size_t units;
    sem_t *gate; /* a build waits for it */
    atomic_int builds, destroyed;
} item;

static sk_cache *cache;
static atomic_int arrived;

static void create_cache(void) {
    arrived = 0;
    cache = sk_cache_create(ROOM_FOR_THREE);
    ck_assert_ptr_nonnull(cache);
}

static void destroy_item(void *object) {
    ((item *)object)->destroyed++;
}

static skew_status build_item(void *context, sk_cache_value *value) {
    item *made = context;
    bool fails = ++made->builds <= made->failures;
    if (made->gate) {
        sem_wait(made->gate);
        sem_post(made->gate);
    }
    *value = (sk_cache_value){made, destroy_item, made->units * UNIT};
    return fails ? SKEW_ERROR_MEMORY : SKEW_OK;
}

static sk_cache_key key_of(const item *wanted) {
    return (sk_cache_key){.head = &wanted->key, .head_size = 1};
}

static sk_cache_entry *fetch(sk_cache_key key, item *wanted, bool on_trial) {
    sk_cache_entry *entry;
    skew_status status =
        sk_cache_acquire(cache, key, (sk_cache_recipe){build_item, wanted, NULL, on_trial}, &entry);
    ck_assert((status == SKEW_OK) == (entry != NULL));
    return entry;
}

static void *acquire(void *wanted) {
    arrived++;
    return fetch(key_of(wanted), wanted, false);
}

static void use(item *wanted) {
    sk_cache_entry *entry = acquire(wanted);
    ck_assert_ptr_eq(sk_cache_object(entry), wanted);
    sk_cache_release(cache, entry);
    ck_assert_uint_le(sk_cache_read_stats(cache).bytes, ROOM_FOR_THREE);
}

static bool holds(const item *wanted) {
    return sk_cache_contains(cache, key_of(wanted));
}

START_TEST(the_least_recently_used_goes_first) {
    item a = {'a', .units = 1}, b = {'b', .units = 1}, c = {'c', .units = 1};
    item d = {'d', .units = 1}, wide = {'w', .units = 2};
    use(&a), use(&b), use(&c), use(&a), use(&d);
    ck_assert(holds(&a) && !holds(&b) && holds(&c) && holds(&d));
    use(&c), use(&wide);
    ck_assert(!holds(&a) && holds(&c) && !holds(&d) && holds(&wide));

    sk_cache_stats stats = sk_cache_read_stats(cache);
    ck_assert(stats.hits == 2 && stats.misses == 5 && stats.evictions == 3 && stats.entries == 2);
    ck_assert_uint_ge(stats.bytes, (size_t)3 * UNIT);
    ck_assert(a.destroyed == 1 && c.destroyed == 0);
    sk_cache_destroy(cache);
    ck_assert(a.destroyed == 1 && c.destroyed == 1 && wide.destroyed == 1);
}
END_TEST

START_TEST(a_value_larger_than_the_cache_is_served_and_evicts_nothing) {
    item small = {'s', .units = 1}, huge = {'h', .units = 4};
    use(&small), use(&huge);
    ck_assert(holds(&small) && !holds(&huge) && huge.destroyed == 1);
    sk_cache_destroy(cache);
}
END_TEST

START_TEST(an_entry_in_use_survives_eviction) {
    item held = {'h', .units = 1}, wide = {'w', .units = 3};
    sk_cache_entry *first = acquire(&held);
    use(&wide);
    ck_assert(!holds(&held) && held.destroyed == 0 && sk_cache_object(first) == &held);

    sk_cache_entry *second = acquire(&held);
    ck_assert_uint_ne(sk_cache_serial(first), sk_cache_serial(second));
    sk_cache_release(cache, first);
    sk_cache_release(cache, second);
    ck_assert(holds(&held) && held.destroyed == 1);
    sk_cache_destroy(cache);
}
END_TEST

START_TEST(every_byte_of_a_key_counts) {
    const sk_cache_key keys[] = {{"ab", "cd", 2, 2},
                                 {"abc", "d", 3, 1},
                                 {"ab", "ce", 2, 2},
                                 {"ab", NULL, 2, 0},
                                 {"ab", "cd\0", 2, 3},
                                 {"ab\0", "cd", 3, 2},
                                 {"ab", "cd\0\0\0\0\0\0e", 2, 9}};
    item any = {0};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        ck_assert(!sk_cache_contains(cache, keys[i]));
        sk_cache_release(cache, fetch(keys[i], &any, false));
        ck_assert(sk_cache_contains(cache, keys[i]));
    }
    sk_cache_destroy(cache);
}
END_TEST

static void try_out(item *wanted) {
    sk_cache_release(cache, fetch(key_of(wanted), wanted, true));
}

START_TEST(a_scan_keeps_only_its_newest_and_what_came_back) {
    enum { SCANNED = 2 * SK_CACHE_TRIALS };
    static item items[SCANNED];
    item usual = {.key = 'U'}, repeated = {.key = 'R'};
    use(&usual), try_out(&repeated), try_out(&repeated);
    for (int i = 0; i < SCANNED; i++) {
        items[i] = (item){.key = (char)i};
        try_out(&items[i]);
    }
    ck_assert(holds(&usual) && holds(&repeated));
    for (int i = 0; i < SCANNED; i++)
        ck_assert_int_eq(holds(&items[i]), i >= SCANNED - SK_CACHE_TRIALS);

    for (int i = 0; i < 3 * SCANNED; i++)
        try_out(&items[i % SCANNED]);
    for (int i = 0; i < SCANNED; i++)
        ck_assert(holds(&items[i]) && items[i].builds <= 2);
    sk_cache_destroy(cache);
}
END_TEST

/* Holds the first build until all have asked. Returns how many were refused. */
static int ask_together(item *wanted) {
    sem_t gate;
    pthread_t threads[THREADS];
    ck_assert_int_eq(sem_init(&gate, 0, 0), 0);
    wanted->gate = &gate;
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, acquire, wanted), 0);
    while (arrived < THREADS || wanted->builds == 0)
        sched_yield();
    item other = {'o', .units = 4};
    use(&other); /* a build blocks no other key */
    ck_assert(!holds(wanted));
    sem_post(&gate);

    int refused = 0;
    for (int i = 0; i < THREADS; i++) {
        void *entry;
        pthread_join(threads[i], &entry);
        refused += !entry;
        ck_assert(!entry || sk_cache_object(entry) == wanted);
        sk_cache_release(cache, entry);
    }
    wanted->gate = NULL;
    sem_destroy(&gate);
    return refused;
}

START_TEST(many_threads_share_one_build_but_not_a_failure) {
    item wanted = {'w', .units = 1, .failures = _i};
    ck_assert_int_eq(ask_together(&wanted), wanted.failures);
    ck_assert_int_eq(wanted.builds, wanted.failures + 1);
    sk_cache_destroy(cache);
    ck_assert_int_eq(wanted.destroyed, 1);
}
END_TEST

void add_tests(Suite *suite) {
    TCase *tests = tcase_create("cache");
    tcase_add_checked_fixture(tests, create_cache, NULL);
    tcase_add_test(tests, the_least_recently_used_goes_first);
    tcase_add_test(tests, a_value_larger_than_the_cache_is_served_and_evicts_nothing);
    tcase_add_test(tests, an_entry_in_use_survives_eviction);
    tcase_add_test(tests, every_byte_of_a_key_counts);
    tcase_add_test(tests, a_scan_keeps_only_its_newest_and_what_came_back);
    tcase_add_loop_test(tests, many_threads_share_one_build_but_not_a_failure, 0, 3);
    suite_add_tcase(suite, tests);
}
