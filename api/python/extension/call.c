#include "api/python/extension/call.h"

#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* Nobody notices a signal that waits this long, and a thread costs a thousandth of it. */
#define MOMENT_SECONDS 0.05
#define NANOSECONDS 1000000000L

static void *run(void *context) {
    extension_call *call = context;
    locale_t before = uselocale(call->locale);
    call->answer = api_job_run(call->job, &call->abandoned);
    api_job_destroy(call->job);
    uselocale(before);
    return NULL;
}

/* The thread takes no signals, so they reach the threads that expect them. */
static bool start_thread(extension_call *call) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    call->process = getpid();
    bool started = pthread_create(&call->thread, NULL, run, call) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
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
    return pthread_timedjoin_np(call->thread, NULL, &end) == 0;
}

bool extension_call_is_lost(const extension_call *call) {
    return call->process != getpid();
}

bool extension_call_abandon(extension_call *call) {
    if (extension_call_is_lost(call))
        return false;
    atomic_store(&call->abandoned, true);
    pthread_join(call->thread, NULL);
    free(call->answer.allocation);
    return true;
}
