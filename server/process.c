#include "server/process.h"

#include "server/connection.h"
#include "server/linger.h"
#include "server/sizing.h"

#include <cblas.h>
#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

enum { OTHER_FILES = 32 + CLIENTS_SPARE + LINGER_SOCKETS };

/* Only the threaded builds of OpenBLAS have this. */
extern int blas_thread_shutdown_(void) __attribute__((weak));

void process_confine_blas(void) {
    openblas_set_num_threads(1);
    /* OpenBLAS started a thread per core as it loaded. They spin before they sleep, and each
     * holds a buffer and counts against a container's limit on tasks. */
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
#endif
}
