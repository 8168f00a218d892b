/* Admits tasks and shares libuv's thread pool between two lanes.
 *
 * Small tasks go straight to the pool. Large ones wait here and enter it `workers` at a time,
 * and the pool has one thread more than that, so small tasks always find one. A task is large if
 * its body is, or if reading it shows that its work or its memory is. Call from the loop's
 * thread only. */
#ifndef SERVER_SCHEDULER_H
#define SERVER_SCHEDULER_H

#include "server/settings.h"
#include "server/task.h"

typedef struct scheduler {
    uv_loop_t *loop;
    const server_config *config;
    api_service *service;
    memory_budget budget;
    size_t small_tasks;                  /* in the pool, waiting or running */
    size_t large_waiting, large_running; /* in `waiting`, and in the pool */
    size_t large_started;                /* running or being sent: their memory will come back */
    size_t large_bodies;                 /* bytes */
    size_t gathered; /* small tasks in the group that has yet to go to the pool */
    server_task *group_first, *group_last;
    TAILQ_HEAD(, server_task) waiting;
} task_scheduler;

/* Starts the pool's threads. False without memory. */
bool scheduler_init(task_scheduler *scheduler, uv_loop_t *loop, const server_config *config,
                    api_service *service);

/* Makes room for a body of `size` bytes in all, or sets the task's answer to a refusal. */
bool scheduler_grow_body(task_scheduler *scheduler, server_task *task, size_t size);

/* Calls `task->finished` once it has an answer, which may be before this returns. */
void scheduler_submit(task_scheduler *scheduler, server_task *task);
/* Call after submitting, before the loop sleeps. */
void scheduler_flush(task_scheduler *scheduler);

/* Frees all that a task holds, its answer too. Not between submit and finished. */
void scheduler_release(task_scheduler *scheduler, server_task *task);

/* Refuses the tasks that were abandoned or have waited too long. */
void scheduler_sweep(task_scheduler *scheduler);

#endif
