#include "server/sizing.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#include <uv.h>

#define PROGRAM_BYTES (24 * MEGABYTE)       /* code, libraries, stacks and log buffers */
#define SMALL_REQUEST_BYTES (20 * MEGABYTE) /* covers a workspace, a plan and an operator */
#define LEAST_REQUEST_BYTES (2 * SMALL_REQUEST_BYTES)
#define USUAL_CACHE_BYTES (256 * MEGABYTE)
#define USUAL_BODY_BYTES (256 * MEGABYTE)

enum { STATM_SIZE = 0, STATM_DATA = 5 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* The number in a control file, divided by a second one if there is any. Infinite for "max", -1
 * and a missing file, which all mean no limit. */
static double read_limit(const char *directory, const char *name) {
    char path[2 * PATH_MAX], text[64];
    snprintf(path, sizeof path, "%s/%s", directory, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return INFINITY;
    char *rest = fgets(text, sizeof text, file);
    fclose(file);
    double limit = rest ? strtod(text, &rest) : 0, period = rest ? strtod(rest, NULL) : 0;
    return limit <= 0 ? INFINITY : period > 0 ? limit / period : limit;
}

static void apply_group(machine_share *share, const char *directory) {
    double memory =
        fmin(read_limit(directory, "memory.max"), read_limit(directory, "memory.limit_in_bytes"));
    if (memory < (double)share->memory_bytes)
        share->memory_bytes = (size_t)memory;
    share->cores = fmin(share->cores, read_limit(directory, "cpu.max"));
    double period = read_limit(directory, "cpu.cfs_period_us");
    if (isfinite(period))
        share->cores = fmin(share->cores, read_limit(directory, "cpu.cfs_quota_us") / period);
}

void machine_apply_cgroups(machine_share *share, const char *membership, const char *root) {
    FILE *file = fopen(membership, "re");
    if (!file)
        return;
    char line[PATH_MAX / 2], directory[PATH_MAX];
    while (fgets(line, sizeof line, file)) { /* id:controllers:path */
        char *path = line;
        line[strcspn(line, "\n")] = '\0';
        strsep(&path, ":");
        const char *controllers = strsep(&path, ":");
        for (char *cut = path ? strchr(path, '\0') : NULL; cut; cut = strrchr(path, '/')) {
            *cut = '\0';
            snprintf(directory, sizeof directory, "%s/%s%s", root, controllers, path);
            apply_group(share, directory);
        }
    }
    fclose(file);
}

/* ulimit -v and -d count what is mapped, in use or not. So what the libraries have mapped, which is
 * field `column` of statm, is taken off. */
static void apply_ulimit(machine_share *share, int resource, int column) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return;
    char text[256];
    FILE *file = fopen("/proc/self/statm", "re");
    char *rest = file ? fgets(text, sizeof text, file) : NULL;
    if (file)
        fclose(file);
    size_t mapped = 0;
    for (int i = 0; rest && i <= column; i++)
        mapped = strtoull(rest, &rest, 10) * (size_t)getpagesize();
    share->memory_bytes = smaller(share->memory_bytes, larger(limit.rlim_cur, mapped) - mapped);
}

machine_share machine_measure(void) {
    machine_share share = {CONFIG_WORKERS_MAX, uv_get_total_memory()};
    if (share.memory_bytes == 0)
        share.memory_bytes = SIZE_MAX;
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        share.cores = CPU_COUNT(&allowed);
    machine_apply_cgroups(&share, "/proc/self/cgroup", "/sys/fs/cgroup");
    apply_ulimit(&share, RLIMIT_AS, STATM_SIZE);
    apply_ulimit(&share, RLIMIT_DATA, STATM_DATA);
    return share;
}

static void choose(size_t *setting, size_t usual, size_t most) {
    if (*setting == CONFIG_AUTO)
        *setting = smaller(usual, most);
}

/* Keeps enough back for a small request on every thread, and fits the limits into the rest. */
static void share_out(server_config *config, size_t request_bytes) {
    size_t threads = config->workers + 1;
    config->request_bytes = request_bytes;
    config->small_bytes = larger(SMALL_REQUEST_BYTES, request_bytes / 8 / threads);
    config->large_request_bytes =
        request_bytes - smaller(threads * config->small_bytes, request_bytes / 2);
    size_t large_mb = config->large_request_bytes / MEGABYTE;
    choose(&config->body_bytes, USUAL_BODY_BYTES, large_mb / 5 * MEGABYTE);
    choose(&config->limits.json_bytes, API_LIMITS_DEFAULT.json_bytes, large_mb * 3 / 8 * MEGABYTE);
    choose(&config->limits.answer_bytes, API_LIMITS_DEFAULT.answer_bytes, large_mb / 2 * MEGABYTE);
}

bool config_fit(server_config *config, machine_share share) {
    /* A fifth is left for the kernel, whose socket buffers count against a container. */
    size_t available =
        config->memory_bytes == CONFIG_AUTO ? share.memory_bytes / 5 * 4 : config->memory_bytes;
    size_t affordable = available < 256 * MEGABYTE ? 1 : available / (128 * MEGABYTE);
    choose(&config->workers, (size_t)ceil(share.cores), smaller(affordable, CONFIG_WORKERS_MAX));
    choose(&config->cache_bytes, USUAL_CACHE_BYTES, available / 8);
    choose(&config->memory_bytes, config->cache_bytes + (1280 + 256 * config->workers) * MEGABYTE,
           available);

    /* Beside the workers there are the loop's thread and the one kept for small requests. */
    size_t fixed = PROGRAM_BYTES + (config->workers + 2) * SIZING_THREAD_SLACK +
                   config->connections * CONFIG_CONNECTION_BYTES + config->cache_bytes;
    if (config->memory_bytes < fixed + LEAST_REQUEST_BYTES)
        return complain("%zu MB of memory are too few: these settings need %zu. Raise --memory-mb "
                        "or the limit of the container or of ulimit, or lower --cache-mb, "
                        "--workers or --max-connections",
                        config->memory_bytes / MEGABYTE,
                        (fixed + LEAST_REQUEST_BYTES) / MEGABYTE + 1);
    share_out(config, config->memory_bytes - fixed);
    return true;
}
