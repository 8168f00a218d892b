#include "server/sizing.h"
#include "tests/suite.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const machine_share host = {64, 256000 * MEGABYTE};
static char scratch[32];

static void enter_scratch(void) {
    strncpy(scratch, "/tmp/skewd-cgroup-XXXXXX", sizeof scratch);
    ck_assert(mkdtemp(scratch) && chdir(scratch) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    ck_assert(chdir("/") == 0 && nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

static void put(const char *path, const char *text) {
    char directory[128];
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        snprintf(directory, sizeof directory, "%.*s", (int)(slash - path), path);
        mkdir(directory, 0700);
    }
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void expect_share(double cores, size_t memory_bytes) {
    machine_share share = host;
    machine_apply_cgroups(&share, "membership", ".");
    ck_assert_double_eq(share.cores, cores);
    ck_assert_uint_eq(share.memory_bytes, memory_bytes);
}

START_TEST(version_2_takes_the_tightest_ancestor) {
    put("membership", "0::/slice/unit\n");
    put("slice/unit/memory.max", "max\n");
    put("slice/unit/cpu.max", "max 100000\n");
    expect_share(host.cores, host.memory_bytes);
    put("slice/memory.max", "1073741824\n");
    put("slice/unit/cpu.max", "150000 100000\n");
    put("cpu.max", "400000 100000\n");
    expect_share(1.5, 1024 * MEGABYTE);
}
END_TEST

/* Inside a container the membership names the host's path, and the group is mounted as the root. */
START_TEST(version_1_in_a_container) {
    put("membership", "5:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc\nnonsense\n");
    put("memory/memory.limit_in_bytes", "9223372036854771712\n");
    put("cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    put("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    expect_share(host.cores, host.memory_bytes);
    put("memory/memory.limit_in_bytes", "536870912\n");
    put("cpu,cpuacct/cpu.cfs_quota_us", "200000\n");
    expect_share(2, 512 * MEGABYTE);
}
END_TEST

START_TEST(defaults_fit_any_share) {
    for (size_t megabytes = 256; megabytes < 1000000; megabytes = megabytes * 3 / 2)
        for (int halves = 1; halves < 1000; halves *= 3) {
            server_config config;
            ck_assert(config_read(&config, 1, (char *[]){"serve"}));
            ck_assert(config_fit(&config, (machine_share){halves / 2.0, megabytes * MEGABYTE}));
            ck_assert_uint_lt(config.memory_bytes, megabytes * MEGABYTE);
            ck_assert(config.workers >= 1 && config.workers <= (size_t)(halves + 1) / 2);
            ck_assert_uint_le(config.workers, CONFIG_WORKERS_MAX);
            ck_assert_uint_lt(config.request_bytes + config.cache_bytes, config.memory_bytes);
            ck_assert_uint_le(config.large_request_bytes + config.small_bytes,
                              config.request_bytes);
            ck_assert_uint_lt(config.body_bytes + config.limits.json_bytes,
                              config.large_request_bytes);
            ck_assert_uint_lt(config.body_bytes + config.limits.answer_bytes,
                              config.large_request_bytes);
        }
}
END_TEST

void add_tests(Suite *suite) {
    TCase *sizing = tcase_create("sizing");
    tcase_add_checked_fixture(sizing, enter_scratch, remove_scratch);
    tcase_add_test(sizing, version_2_takes_the_tightest_ancestor);
    tcase_add_test(sizing, version_1_in_a_container);
    tcase_add_test(sizing, defaults_fit_any_share);
    suite_add_tcase(suite, sizing);
}
