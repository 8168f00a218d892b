#include "server/settings.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum { TEXT, FOLDERS, COUNT, MEGABYTES, SECONDS, LEVEL } setting_kind;

typedef struct {
    const char *name, *argument;
    setting_kind kind;
    size_t offset;
    double least, most;
    const char *help;
} setting;

#define AT(field) offsetof(server_config, field)

static const setting settings[] = {
    {"bind", "ADDRESS", TEXT, AT(bind), 0, 0, "IPv4 or IPv6 address to listen on"},
    {"port", "N", COUNT, AT(port), 0, 65535, "port; 0 picks a free one"},
    {"workers", "N", COUNT, AT(workers), 1, CONFIG_WORKERS_MAX, "large requests computed at once"},
    {"memory-mb", "MB", MEGABYTES, AT(memory_bytes), 64, 1e7, "memory of the whole process"},
    {"cache-mb", "MB", MEGABYTES, AT(cache_bytes), 0, 1e7, "the part of it for cached plans"},
    {"queue", "N", COUNT, AT(queue), 1, 1e6, "requests that may wait, in each lane"},
    {"queue-seconds", "S", SECONDS, AT(queue_seconds), 0.01, 1e6, "longest wait for a worker"},
    {"max-connections", "N", COUNT, AT(connections), 1, 1e6, "open connections"},
    {"timeout-seconds", "S", SECONDS, AT(timeout_seconds), 1, 1e6, "patience with a silent client"},
    {"min-rate-kb", "KB", COUNT, AT(min_rate_kb), 1, 1e7, "slowest transfer, per second"},
    {"drain-seconds", "S", SECONDS, AT(drain_seconds), 0, 1e6, "go on taking work after SIGTERM"},
    {"max-body-mb", "MB", MEGABYTES, AT(body_bytes), 0.001, 1e7, "size of a request"},
    {"max-json-mb", "MB", MEGABYTES, AT(limits.json_bytes), 0.001, 1e7,
     "memory for a parsed request"},
    {"max-answer-mb", "MB", MEGABYTES, AT(limits.answer_bytes), 0.001, 1e7, "size of an answer"},
    {"max-nodes", "N", COUNT, AT(limits.nodes), 1, 1e6, "nodes of a grid"},
    {"max-output-points", "N", COUNT, AT(limits.output_points), 1, 1e9, "points in output_x"},
    {"max-batch", "N", COUNT, AT(limits.batch), 1, 1e9, "members of a batch"},
    {"max-scales", "N", COUNT, AT(limits.scales), 1, 1e9, "scales in q2_to"},
    {"max-model-terms", "N", COUNT, AT(limits.model_terms), 1, 1e9, "model terms in a request"},
    {"max-points", "N", COUNT, AT(limits.points), 1, 1e9, "points of a form-factor request"},
    {"max-pdf-members", "N", COUNT, AT(limits.pdf_members), 1, 1e9, "members of a PDF set"},
    {"max-pdf-mb", "MB", MEGABYTES, AT(limits.pdf_bytes), 0.001, 1e7,
     "files of a PDF set that a request reads"},
    {"max-work-seconds", "S", SECONDS, AT(limits.work_seconds), 1e-6, 1e6,
     "estimated time of a request on one core"},
    {"pdf-path", "FOLDERS", FOLDERS, AT(pdf_path), 0, 0, "colon-separated folders of PDF sets"},
    {"token-file", "PATH", TEXT, AT(token_file), 0, 0, "file with the bearer token to ask for"},
    {"cors-origins", "LIST", TEXT, AT(cors_origins), 0, 0,
     "comma-separated origins of other pages that may call"},
    {"log", "LEVEL", LEVEL, AT(log), 0, 0, "requests to log: all, errors or none"},
};
enum { SETTINGS = sizeof settings / sizeof *settings, SETTING_NAME_MAX = 40 };

static const char *const level_names[] = {"all", "errors", "none"};

static server_config defaults(void) {
    server_config config = {.bind = "127.0.0.1",
                            .port = 8080,
                            .queue = 256,
                            .connections = 1000,
                            .min_rate_kb = 64,
                            .queue_seconds = 20,
                            .timeout_seconds = 15,
                            .limits = API_LIMITS_DEFAULT};
    config.workers = config.memory_bytes = config.cache_bytes = config.body_bytes = CONFIG_AUTO;
    config.limits.json_bytes = config.limits.answer_bytes = CONFIG_AUTO;
    return config;
}

bool complain(const char *format, ...) {
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    for (char *c = line; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = '?';
    fprintf(stderr, "skewd: %s\n", line);
    return false;
}

bool config_check_folders(const char *source, const char *list) {
    if (!list)
        return true;
    for (size_t length; (length = strcspn(list += strspn(list, ":"), ":")); list += length) {
        char folder[PATH_MAX + 1]; /* a name that is cut off here is still too long */
        snprintf(folder, sizeof folder, "%.*s/.", (int)length, list);
        if (access(folder, R_OK) != 0)
            return complain("%s: cannot read the folder '%.*s': %s", source, (int)length, list,
                            strerror(errno));
    }
    return true;
}

/* `source` is the flag or variable that `text` came from. */
static bool assign(server_config *config, const setting *s, const char *source, const char *text) {
    void *field = (char *)config + s->offset;
    if (s->kind == TEXT || s->kind == FOLDERS) {
        *(const char **)field = text;
        return s->kind == TEXT || config_check_folders(source, text);
    }
    if (s->kind == LEVEL) {
        for (log_level level = LOG_ALL_REQUESTS; level <= LOG_NO_REQUESTS; level++)
            if (strcmp(text, level_names[level]) == 0) {
                *(log_level *)field = level;
                return true;
            }
        return complain("%s must be all, errors or none, not '%s'", source, text);
    }
    char *end;
    double value = strtod(text, &end);
    if (end == text || *end || !(value >= s->least && value <= s->most) ||
        (s->kind == COUNT && value != floor(value)))
        return complain("%s must be a %snumber from %.10g to %.10g, not '%s'", source,
                        s->kind == COUNT ? "whole " : "", s->least, s->most, text);
    if (s->kind == SECONDS)
        *(double *)field = value;
    else
        *(size_t *)field = (size_t)(s->kind == MEGABYTES ? value * (double)MEGABYTE : value);
    return true;
}

static const setting *find_flag(const char *flag, size_t length) {
    for (const setting *s = settings; s < settings + SETTINGS; s++)
        if (length == strlen(s->name) + 2 && strncmp(flag, "--", 2) == 0 &&
            strncmp(flag + 2, s->name, length - 2) == 0)
            return s;
    return NULL;
}

static bool read_variable(server_config *config, const setting *s) {
    char name[SETTING_NAME_MAX];
    snprintf(name, sizeof name, "SKEWD_%s", s->name);
    for (char *c = name; *c; c++)
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
    const char *text = getenv(name);
    return !text || assign(config, s, name, text);
}

bool config_read(server_config *config, int argc, char **argv) {
    *config = defaults();
    bool given[SETTINGS] = {false};
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        size_t length = strcspn(word, "=");
        const setting *s = find_flag(word, length);
        if (!s) /* without its value, which may be a secret */
            return complain("unknown flag '%.*s'; see 'skewd %s --help'", (int)length, word,
                            argv[0]);
        if (!word[length] && i + 1 == argc)
            return complain("--%s needs a value: %s", s->name, s->help);
        char flag[SETTING_NAME_MAX];
        snprintf(flag, sizeof flag, "--%s", s->name);
        if (!assign(config, s, flag, word[length] ? word + length + 1 : argv[++i]))
            return false;
        given[s - settings] = true;
    }
    for (size_t i = 0; i < SETTINGS; i++)
        if (!given[i] && !read_variable(config, &settings[i]))
            return false;
    return true;
}

static void print_value(FILE *out, const setting *s, const void *field) {
    if (s->kind == TEXT)
        fputs(*(const char *const *)field ? *(const char *const *)field : "none", out);
    else if (s->kind == FOLDERS)
        fputs("LHAPDF_DATA_PATH", out);
    else if (s->kind == LEVEL)
        fputs(level_names[*(const log_level *)field], out);
    else if (s->kind == SECONDS)
        fprintf(out, "%g", *(const double *)field);
    else if (*(const size_t *)field == CONFIG_AUTO)
        fputs("fits the machine", out);
    else
        fprintf(out, "%zu", *(const size_t *)field / (s->kind == MEGABYTES ? MEGABYTE : 1));
}

void config_print_flags(FILE *out) {
    const server_config config = defaults();
    for (const setting *s = settings; s < settings + SETTINGS; s++) {
        fprintf(out, "  --%s %-*s%s [", s->name, 21 - (int)strlen(s->name), s->argument, s->help);
        print_value(out, s, (const char *)&config + s->offset);
        fputs("]\n", out);
    }
}
