/* JSON lines on stderr. A thread of its own writes them, so that a slow or stuck reader never
 * holds up the loop: lines that do not fit in the buffer are dropped and counted. Call from the
 * loop's thread only. */
#ifndef SERVER_LOG_H
#define SERVER_LOG_H

#include "api/formats/buffer.h"

#include <stdint.h>

bool log_start(void);
/* Writes what is left, but gives up on a reader that is stuck. */
void log_stop(void);

/* A line is log_begin, any number of fields, then log_end. */
void log_begin(const char *level, const char *event);
void log_text(const char *key, const char *value);
void log_number(const char *key, double value);
void log_end(void);

void log_message(const char *level, const char *event, const char *message);
uint64_t log_dropped_lines(void);

#endif
