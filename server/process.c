#include "server/process.h"

#include "server/connection.h"
#include "server/linger.h"
#include "server/sizing.h"

#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

enum { OTHER_FILES = 32 + CLIENTS_SPARE + LINGER_SOCKETS };

/* Other libraries than OpenBLAS lack both, and its serial build lacks the second. */
extern void openblas_set_num_threads(int count) __attribute__((weak));
extern int blas_thread_shutdown_(void) __attribute__((weak));

static cpu_set_t given_cores;
static bool pinned, watched;

static bool is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

static void give_up_loading(int number) {
    (void)number;
    static const char line[] =
        "skewd: the BLAS library cannot load within the memory limit (ulimit -d or -v). Leave "
        "OpenBLAS 128 MB more, and set OMP_NUM_THREADS=1 for its OpenMP build\n";
    ssize_t written = write(STDERR_FILENO, line, sizeof line - 1);
    (void)written;
    _exit(EXIT_FAILURE);
}

/* As it loads, OpenBLAS starts a thread for each further core that it sees. Each maps 128 MB, and
 * retries for ever if it cannot. So the libraries are shown one core; setting a variable would not
 * do, because libc has yet to take over the environment. Some builds map a buffer even so, and
 * are stopped once they have spun for a hundred times as long as loading takes. */
static void before_libraries(void) {
    if (sched_getaffinity(0, sizeof given_cores, &given_cores) == 0) {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(sched_getcpu(), &one);
        pinned = sched_setaffinity(0, sizeof one, &one) == 0;
    }
    watched = (is_limited(RLIMIT_DATA) || is_limited(RLIMIT_AS)) &&
              signal(SIGPROF, give_up_loading) != SIG_ERR;
    if (watched)
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_usec = 500000}, NULL);
}
__attribute__((section(".preinit_array"),
               used)) static void (*const preinit)(void) = before_libraries;

__attribute__((constructor)) static void after_libraries(void) {
    if (pinned)
        sched_setaffinity(0, sizeof given_cores, &given_cores);
    if (watched) {
        setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
        signal(SIGPROF, SIG_DFL);
    }
}

void process_confine_blas(void) {
    if (openblas_set_num_threads)
        openblas_set_num_threads(1);
    /* If the cores could not be hidden, there are threads that spin before they sleep, and that
     * count against a container's limit on tasks. */
    if (blas_thread_shutdown_)
        blas_thread_shutdown_();
}

static void allow_open_files(server_config *config) {
    struct rlimit files;
    rlim_t wanted = config->connections + OTHER_FILES;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || files.rlim_cur >= wanted)
        return;
    files.rlim_cur = wanted < files.rlim_max ? wanted : files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    if (files.rlim_cur < wanted)
        config->connections = files.rlim_cur > OTHER_FILES ? files.rlim_cur - OTHER_FILES : 1;
}

/* Otherwise a socket could take the number of a closed stderr, and get the log. */
static void occupy_standard_streams(void) {
    int fd;
    do
        fd = open("/dev/null", O_RDWR);
    while (fd >= 0 && fd <= STDERR_FILENO);
    if (fd >= 0)
        close(fd);
}

void process_prepare_to_serve(server_config *config) {
    occupy_standard_streams();
    signal(SIGPIPE, SIG_IGN);
    allow_open_files(config);
#ifdef __GLIBC__
    /* Fresh pages for a body and an answer of a few megabytes cost more than evolving them, so
     * blocks of that size are reused. Larger ones go back to the system at once. */
    mallopt(M_MMAP_THRESHOLD, (int)(SIZING_THREAD_SLACK / 2));
    mallopt(M_TRIM_THRESHOLD, (int)SIZING_THREAD_SLACK);
    /* A thread's own arena takes 64 MB of address space at a time, however little it holds. */
    if (is_limited(RLIMIT_AS))
        mallopt(M_ARENA_MAX, 1);
#endif
}

static void end_at_once(void *unused) {
    (void)unused;
}

/* A thread keeps its stack until it is joined. */
bool process_can_start_threads(size_t workers) {
    /* Until libuv 1.45 the pool's stacks had the default size. */
    uv_thread_options_t options = {UV_THREAD_HAS_STACK_SIZE,
                                   uv_version() >= 0x012d00 ? 8 * MEGABYTE : 0};
    uv_thread_t threads[CONFIG_WORKERS_MAX + 2];
    size_t started = 0;
    while (started < workers + 2 &&
           uv_thread_create_ex(&threads[started], &options, end_at_once, NULL) == 0)
        started++;
    for (size_t i = 0; i < started; i++)
        uv_thread_join(&threads[i]);
    return started == workers + 2;
}
