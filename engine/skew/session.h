/* A session holds the settings, the cache, and all that its last call has to say. Names are those
 * of the service's fields, with a dot for a member: "order", "coupling.alpha_s". */
#ifndef SKEW_SESSION_H
#define SKEW_SESSION_H

#include "status.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define SKEW_CHECKED __attribute__((warn_unused_result)) skew_status
#else
#define SKEW_CHECKED skew_status
#endif

/* One thread at a time uses it. Here and below, what fails to be made is NULL. */
typedef struct skew_session skew_session;

/* `cache_mb` is 0 for 256. */
SKEW_CHECKED skew_session_create(size_t cache_mb, skew_session **session);
/* With the same settings, and sharing the cache: for another thread. */
SKEW_CHECKED skew_session_copy(const skew_session *session, skew_session **copy);
void skew_session_destroy(skew_session *session);

/* A flag is the number 0 or 1. A refused value changes nothing. */
SKEW_CHECKED skew_session_set_number(skew_session *session, const char *name, double value);
SKEW_CHECKED skew_session_set_text(skew_session *session, const char *name, const char *value);
SKEW_CHECKED skew_session_set_list(skew_session *session, const char *name, size_t count,
                                   const double *values);
/* Returns every setting to its default. */
void skew_session_reset(skew_session *session);

/* The field at fault and the cure, after a function that took the session has failed. */
const char *skew_session_error(const skew_session *session);

/* The rest is of the last computation, and lasts until the next. */

/* Copies one of its results, which has exactly `count` numbers. */
SKEW_CHECKED skew_session_get(skew_session *session, const char *name, size_t count,
                              double *values);

/* Its warnings are those of the service. */
size_t skew_session_warning_count(const skew_session *session);
/* "code", "detail" or "component"; empty where there is none. */
const char *skew_session_warning_text(const skew_session *session, size_t index, const char *name);
/* "point" (from 0), "x", "q2" or "size"; NaN where there is none. */
double skew_session_warning_number(const skew_session *session, size_t index, const char *name);

#ifdef __cplusplus
}
#endif

#endif
