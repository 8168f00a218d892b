/* One request, served for a caller who must stay able to take signals. Knows nothing of Python. */
#ifndef EXTENSION_CALL_H
#define EXTENSION_CALL_H

#include "api/api.h"

#include <locale.h>
#include <pthread.h>
#include <sys/types.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/* The caller fills the first six fields, and clears the rest. */
typedef struct {
    api_service *service;
    api_route route;
    api_query query;
    const char *body;
    size_t size;
    locale_t locale; /* "C": the process's own may read and print a decimal comma */

    api_job *job;
    api_answer answer;
    pthread_t thread;
    pthread_mutex_t lock; /* for `ended`, while there is a thread */
    pthread_cond_t changed;
    bool ended;
    pid_t process;
    atomic_bool abandoned;
} extension_call;

/* Each is true once `answer` is there. Short work is done at once; long work goes on in a thread
 * of its own, for which extension_call_wait waits a moment at a time. */
bool extension_call_start(extension_call *call);
bool extension_call_wait(extension_call *call);

/* Stops unfinished work, and frees what it had. False if the work is lost. */
bool extension_call_abandon(extension_call *call);
/* Whether unfinished work stayed behind in the process that this one was forked from. */
bool extension_call_is_lost(const extension_call *call);

#endif
