#include "server/log.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { PAGE_BYTES = 1 << 20, GATHER_MICROSECONDS = 10000, STOP_SECONDS = 2 };

typedef struct {
    size_t size;
    char text[PAGE_BYTES];
} log_page;

/* The loop fills one page while the writer empties the other. `lock` guards `filling`, its page
 * and `stopping`, and is never held during a write. */
static log_page *pages, *filling;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t news = PTHREAD_COND_INITIALIZER;
static bool stopping;

static pthread_t writer;
static api_buffer line;
static uint64_t dropped;

static void write_page(log_page *page) {
    for (size_t done = 0; done < page->size;) {
        ssize_t written = write(STDERR_FILENO, page->text + done, page->size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = STDERR_FILENO, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            break;
    }
    page->size = 0;
}

static void *write_pages(void *unused) {
    for (;;) {
        pthread_mutex_lock(&lock);
        while (filling->size == 0 && !stopping)
            pthread_cond_wait(&news, &lock);
        log_page *full = filling;
        filling = &pages[full == pages];
        bool last = stopping;
        pthread_mutex_unlock(&lock);
        write_page(full);
        if (last)
            return unused;
        usleep(GATHER_MICROSECONDS); /* under load, one wake-up and one write serve many lines */
    }
}

bool log_start(void) {
    /* Not static: a program that is too large for `ulimit -d` dies before it can say so. */
    filling = pages = calloc(2, sizeof *pages);
    return pages && pthread_create(&writer, NULL, write_pages, NULL) == 0;
}

void log_stop(void) {
    pthread_mutex_lock(&lock);
    stopping = true;
    pthread_cond_signal(&news);
    pthread_mutex_unlock(&lock);
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += STOP_SECONDS;
    if (pthread_timedjoin_np(writer, NULL, &deadline) != 0)
        pthread_detach(writer);
    api_buffer_free(&line);
}

static void append_time(void) {
    static time_t second;
    static char date[32];
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (now.tv_sec != second) {
        struct tm parts;
        second = now.tv_sec;
        strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%S", gmtime_r(&second, &parts));
    }
    char fraction[] = ".000Z";
    for (long digit = 3, rest = now.tv_nsec / 1000000; digit > 0; digit--, rest /= 10)
        fraction[digit] = (char)('0' + rest % 10);
    api_buffer_text(&line, date);
    api_buffer_text(&line, fraction);
}

void log_begin(const char *level, const char *event) {
    line.size = 0;
    line.failed = false;
    api_buffer_text(&line, "{\"time\":\"");
    append_time();
    api_buffer_text(&line, "\"");
    log_text("level", level);
    log_text("event", event);
}

static void append_key(const char *key) {
    api_buffer_text(&line, ",\"");
    api_buffer_text(&line, key);
    api_buffer_text(&line, "\":");
}

void log_text(const char *key, const char *value) {
    append_key(key);
    api_buffer_string(&line, value);
}

void log_number(const char *key, double value) {
    append_key(key);
    api_buffer_number(&line, value);
}

void log_end(void) {
    api_buffer_text(&line, "}\n");
    pthread_mutex_lock(&lock);
    if (line.failed || line.size > PAGE_BYTES - filling->size) {
        dropped++;
    } else {
        memcpy(filling->text + filling->size, line.data, line.size);
        filling->size += line.size;
        pthread_cond_signal(&news);
    }
    pthread_mutex_unlock(&lock);
}

void log_message(const char *level, const char *event, const char *message) {
    log_begin(level, event);
    log_text("message", message);
    log_end();
}

uint64_t log_dropped_lines(void) {
    return dropped;
}
