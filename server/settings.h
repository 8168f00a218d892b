/* The settings of `skewd serve`, from flags, then SKEWD_ variables, then defaults. */
#ifndef SERVER_SETTINGS_H
#define SERVER_SETTINGS_H

#include "api/api.h"

#include <stdbool.h>
#include <stdio.h>

#define MEGABYTE ((size_t)1 << 20)
/* Marks a setting whose default depends on the machine, until config_fit chooses it. */
#define CONFIG_AUTO SIZE_MAX

enum {
    EXIT_USAGE = 2,
    CONFIG_TOKEN_MAX = 1024,
    /* OpenBLAS, as Debian builds it, has buffers for 128 callers at once. */
    CONFIG_WORKERS_MAX = 64,
    /* libmicrohttpd's memory for each connection, half of which is the size of a socket read. */
    CONFIG_CONNECTION_BYTES = 64 << 10,
};

typedef enum { LOG_ALL_REQUESTS, LOG_FAILED_REQUESTS, LOG_NO_REQUESTS } log_level;

typedef struct {
    const char *bind;
    size_t port, workers, queue, connections;
    size_t memory_bytes, cache_bytes, body_bytes, min_rate_kb;
    double queue_seconds, timeout_seconds, drain_seconds;
    api_limits limits;
    const char *token_file, *cors_origins, *pdf_path; /* NULL if not given */
    log_level log;

    char token[CONFIG_TOKEN_MAX + 1]; /* empty if none is asked for */
    size_t request_bytes;             /* the part of memory_bytes that requests may hold */
    size_t large_request_bytes;       /* and the part of that which large ones may */
    size_t small_bytes;               /* the most that a small one holds */
} server_config;

/* Prints "skewd: ..." as one line on stderr. Returns false, for `return complain(...)`. */
__attribute__((format(printf, 1, 2))) bool complain(const char *format, ...);

/* Complains if one of the colon-separated folders of `list`, which may be NULL, cannot be read.
 * `source` is the flag or variable that named them. */
bool config_check_folders(const char *source, const char *list);

/* `argv[0]` is the command. The strings in `config` point into `argv` and the environment. */
bool config_read(server_config *config, int argc, char **argv);
void config_print_flags(FILE *out);

#endif
