#include "server/cli/ticker.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
    const cli_subject *subject;
    double estimate;
    int pipe[2]; /* closed when the work is done */
} ticker;

static void *tick(void *context) {
    const ticker *t = context;
    int seconds = 0;
    do
        fprintf(stderr, "\rskewd: %s %zu points, %d s of about %.0f", t->subject->activity,
                t->subject->group.rows, seconds++, ceil(t->estimate));
    while (poll(&(struct pollfd){t->pipe[0], POLLIN, 0}, 1, 1000) == 0);
    return NULL;
}

api_answer cli_run_with_ticker(cli_subject *subject, api_job *job) {
    ticker t = {subject, api_job_seconds(job), {-1, -1}};
    pthread_t thread;
    if (!subject->activity || !isatty(STDERR_FILENO) || pipe(t.pipe) != 0)
        return api_job_run(job, NULL);
    subject->progress_shown = true;
    bool started = pthread_create(&thread, NULL, tick, &t) == 0;
    api_answer answer = api_job_run(job, NULL);
    close(t.pipe[1]);
    if (started)
        pthread_join(thread, NULL);
    close(t.pipe[0]);
    cli_wipe_progress(subject);
    return answer;
}
