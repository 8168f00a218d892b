#include "api/python/extension/call.h"

#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* Nobody notices a signal that waits this long, and a thread costs a thousandth of it. */
#define MOMENT_SECONDS 0.05
#define NANOSECONDS 1000000000L

/* As a main thread has. macOS would give a sixteenth of it. */
enum { STACK_BYTES = 8 << 20 };

static void run(extension_call *call) {
    locale_t before = uselocale(call->locale);
    call->answer = api_job_run(call->job, &call->abandoned);
    api_job_destroy(call->job);
    uselocale(before);
}

static void *run_in_thread(void *context) {
    extension_call *call = context;
    run(call);
    pthread_mutex_lock(&call->lock);
    call->ended = true;
    pthread_cond_signal(&call->changed);
    pthread_mutex_unlock(&call->lock);
    return NULL;
}

static void join(extension_call *call) {
    pthread_join(call->thread, NULL);
    pthread_cond_destroy(&call->changed);
    pthread_mutex_destroy(&call->lock);
}

/* The thread takes no signals, so they reach the threads that expect them. */
static bool start_thread(extension_call *call) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    call->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    call->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    call->process = getpid();
    bool started = pthread_create(&call->thread, &attributes, run_in_thread, call) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

bool extension_call_start(extension_call *call) {
    api_problem problem;
    locale_t before = uselocale(call->locale);
    call->job = api_job_prepare_with(call->service, call->route, call->query, call->body,
                                     call->size, &problem);
    uselocale(before);
    if (!call->job) {
        call->answer = api_answer_problem(&problem);
        return true;
    }
    api_job_pack_all(call->job);
    if (api_job_seconds(call->job) > MOMENT_SECONDS && start_thread(call))
        return extension_call_wait(call);
    run(call);
    return true;
}

bool extension_call_wait(extension_call *call) {
    struct timespec end;
    clock_gettime(CLOCK_REALTIME, &end);
    end.tv_nsec += (long)(MOMENT_SECONDS * NANOSECONDS);
    end.tv_sec += end.tv_nsec / NANOSECONDS;
    end.tv_nsec %= NANOSECONDS;
    pthread_mutex_lock(&call->lock);
    for (int timed_out = 0; !call->ended && !timed_out;)
        timed_out = pthread_cond_timedwait(&call->changed, &call->lock, &end);
    bool ended = call->ended;
    pthread_mutex_unlock(&call->lock);
    if (ended)
        join(call);
    return ended;
}

bool extension_call_is_lost(const extension_call *call) {
    return call->process != getpid();
}

bool extension_call_abandon(extension_call *call) {
    if (extension_call_is_lost(call))
        return false;
    atomic_store(&call->abandoned, true);
    join(call);
    free(call->answer.allocation);
    return true;
}
