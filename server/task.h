/* One request's body on its way to an answer, and the part of that way which a worker runs.
 * A task belongs to one thread at a time; only `abandoned` is shared. */
#ifndef SERVER_TASK_H
#define SERVER_TASK_H

#include "api/api.h"
#include "server/budget.h"

#include <sys/queue.h>
#include <uv.h>

struct scheduler;

typedef struct server_task {
    api_route route;
    api_query query;
    api_buffer body;
    api_answer answer; /* status 0 until there is one */
    atomic_bool abandoned;
    uint64_t queue_ns, compute_ns;
    void (*finished)(struct server_task *task); /* called on the loop's thread */
    void *owner;

    struct scheduler *scheduler;
    api_job *job;        /* between reading and computing */
    double seconds;      /* estimated, once there is a job */
    size_t held, wanted; /* claimed from the budget, and needed for the next step */
    size_t large_body;   /* this task's part of scheduler.large_bodies */
    int idle_workers;    /* as it started: their cores it may use too */
    bool large, started; /* in the large lane, and given a worker there */
    uint64_t queued_at;  /* by uv_hrtime */
    bool tried;          /* a worker has had it */
    struct server_task *next_in_group;
    uv_work_t work;
    TAILQ_ENTRY(server_task) link;
} server_task;

/* Takes the task as far as its lane and the free memory allow. If that leaves it without an
 * answer, it has to wait in the large lane until `wanted` bytes can be claimed. The small lane
 * runs no task that wants more than `small_bytes`. */
void task_advance(server_task *task, api_service *service, memory_budget *budget,
                  size_t small_bytes);

/* Frees the job and the body, and keeps a claim for the answer alone. */
void task_drop_input(server_task *task, memory_budget *budget);

#endif
