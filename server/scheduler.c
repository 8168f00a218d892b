#include "server/scheduler.h"

#include <stdlib.h>

/* JSON of this size is read in a few milliseconds. */
enum { SMALL_BODY_BYTES = 256 << 10 };
/* Waking a thread costs as much as a small request, so those that arrive together go to one
 * worker as a group. A group that proves slow is broken up, and the rest of it shared out. */
enum { GROUP_TASKS = 16, GROUP_NANOSECONDS = 1000000 };

static void refuse_busy(server_task *task, const char *reason) {
    api_problem problem;
    api_fail(&problem, 503, "overloaded", "", "The server is busy: %s. Try again shortly.", reason);
    task->answer = api_answer_problem(&problem);
}

/* For a task that cannot claim `wanted` bytes: now, or ever. */
static void refuse_memory(server_task *task, const memory_budget *budget, size_t wanted) {
    size_t ceiling = budget->large_ceiling;
    if (wanted <= ceiling) {
        refuse_busy(task, "other requests hold its memory (--memory-mb)");
        return;
    }
    api_problem problem;
    api_fail(&problem, task->job ? 422 : 413, "memory_limit", "",
             "This request needs up to %zu MB of memory, and --memory-mb leaves %zu MB for one. "
             "Split it into smaller requests.",
             wanted / MEGABYTE + 1, ceiling / MEGABYTE);
    task->answer = api_answer_problem(&problem);
}

/* Refuses a waiting task that nobody should wait for any longer. */
static bool refuse_stale(server_task *task, uint64_t now) {
    if (atomic_load(&task->abandoned)) {
        api_problem problem;
        api_fail(&problem, 503, "abandoned", "",
                 "The client closed its connection, or the server was stopped.");
        task->answer = api_answer_problem(&problem);
    } else if (1e-9 * (double)(now - task->queued_at) > task->scheduler->config->queue_seconds) {
        refuse_busy(task, "no worker came free within --queue-seconds");
    }
    return task->answer.status != 0;
}

static void forget_body(task_scheduler *scheduler, server_task *task) {
    task_drop_input(task, &scheduler->budget);
    scheduler->large_bodies -= task->large_body;
    task->large_body = 0;
}

static void finish(task_scheduler *scheduler, server_task *task) {
    forget_body(scheduler, task);
    task->finished(task);
}

static bool large_lane_is_full(const task_scheduler *scheduler) {
    double seconds = 0;
    const server_task *task;
    TAILQ_FOREACH(task, &scheduler->waiting, link) {
        seconds += task->seconds;
    }
    return scheduler->large_waiting >= scheduler->config->queue ||
           seconds > scheduler->config->queue_seconds * (double)scheduler->config->workers;
}

static void enter_large_lane(task_scheduler *scheduler, server_task *task) {
    if (task->started) { /* it had its turn, and lacks only memory */
        task->started = false;
        scheduler->large_started--;
        TAILQ_INSERT_HEAD(&scheduler->waiting, task, link);
    } else if (task->wanted > scheduler->budget.large_ceiling) {
        refuse_memory(task, &scheduler->budget, task->wanted);
    } else if (large_lane_is_full(scheduler)) {
        refuse_busy(task, "its queue of large requests is full (--queue, --queue-seconds)");
    } else {
        TAILQ_INSERT_TAIL(&scheduler->waiting, task, link);
    }
    if (task->answer.status) {
        finish(scheduler, task);
        return;
    }
    task->large = true;
    task->queued_at = uv_hrtime();
    scheduler->large_waiting++;
}

static void leave_large_lane(task_scheduler *scheduler, server_task *task) {
    TAILQ_REMOVE(&scheduler->waiting, task, link);
    scheduler->large_waiting--;
}

static void on_worker(uv_work_t *work) {
    uint64_t began = uv_hrtime(), now = began;
    for (server_task *task = work->data; task && now - began < GROUP_NANOSECONDS;
         task = task->next_in_group, now = uv_hrtime()) {
        task_scheduler *scheduler = task->scheduler;
        task->tried = true;
        task->queue_ns += now - task->queued_at;
        if (!refuse_stale(task, now))
            task_advance(task, scheduler->service, &scheduler->budget,
                         scheduler->config->small_bytes);
    }
}

static void after_worker(uv_work_t *work, int status);
static void start_large_tasks(task_scheduler *scheduler);

static void send_to_pool(task_scheduler *scheduler, server_task *group) {
    group->work.data = group;
    uv_queue_work(scheduler->loop, &group->work, on_worker, after_worker);
}

static void after_worker(uv_work_t *work, int status) {
    (void)status; /* work is never cancelled */
    server_task *task = work->data;
    task_scheduler *scheduler = task->scheduler;
    for (server_task *next; task; task = next) {
        next = task->next_in_group;
        task->next_in_group = NULL;
        if (!task->tried) {
            send_to_pool(scheduler, task);
            continue;
        }
        --*(task->large ? &scheduler->large_running : &scheduler->small_tasks);
        if (task->answer.status)
            finish(scheduler, task);
        else
            enter_large_lane(scheduler, task);
        start_large_tasks(scheduler);
    }
}

void scheduler_flush(task_scheduler *scheduler) {
    if (scheduler->gathered > 0)
        send_to_pool(scheduler, scheduler->group_first);
    scheduler->gathered = 0;
}

static void enter_small_lane(task_scheduler *scheduler, server_task *task) {
    task->queued_at = uv_hrtime();
    scheduler->small_tasks++;
    if (scheduler->gathered++ == 0)
        scheduler->group_first = task;
    else
        scheduler->group_last->next_in_group = task;
    scheduler->group_last = task;
    if (scheduler->gathered == GROUP_TASKS)
        scheduler_flush(scheduler);
}

static void start_large_tasks(task_scheduler *scheduler) {
    server_task *task;
    while (scheduler->large_running < scheduler->config->workers &&
           (task = TAILQ_FIRST(&scheduler->waiting))) {
        bool fits = budget_claim(&scheduler->budget, &task->held, task->wanted, true);
        /* Waiting for memory is safe only while some is due back: else the tasks in the queue
         * would wait for each other's. */
        if (!fits && scheduler->large_started > 0 &&
            task->wanted <= scheduler->budget.large_ceiling)
            return;
        leave_large_lane(scheduler, task);
        if (fits) {
            task->started = true;
            scheduler->large_started++;
            scheduler->large_running++;
            if (TAILQ_EMPTY(&scheduler->waiting))
                task->idle_workers = (int)(scheduler->config->workers - scheduler->large_running);
            send_to_pool(scheduler, task);
        } else {
            refuse_memory(task, &scheduler->budget, task->wanted);
            finish(scheduler, task);
        }
    }
}

static void do_nothing(uv_work_t *work) {
    (void)work;
}

bool scheduler_init(task_scheduler *scheduler, uv_loop_t *loop, const server_config *config,
                    api_service *service) {
    *scheduler = (task_scheduler){.loop = loop, .config = config, .service = service};
    scheduler->budget.capacity = config->request_bytes;
    scheduler->budget.large_ceiling = config->large_request_bytes;
    TAILQ_INIT(&scheduler->waiting);
    char threads[24];
    snprintf(threads, sizeof threads, "%zu", config->workers + 1);
    if (setenv("UV_THREADPOOL_SIZE", threads, 1) != 0)
        return false;
    /* libuv starts its threads at first use and aborts if it cannot: let that be now. */
    uv_work_t first;
    uv_queue_work(loop, &first, do_nothing, NULL);
    uv_run(loop, UV_RUN_DEFAULT);
    return true;
}

static bool claim_body(task_scheduler *scheduler, server_task *task, size_t capacity) {
    bool large = capacity > SMALL_BODY_BYTES;
    size_t others = scheduler->large_bodies - task->large_body;
    /* Bodies that filled the memory would leave none to read them with. */
    bool crowded = large && others > 0 && others + capacity > scheduler->budget.large_ceiling / 2;
    if (crowded || !budget_claim(&scheduler->budget, &task->held, capacity, large))
        return false;
    task->large = large;
    task->large_body = large ? capacity : 0;
    scheduler->large_bodies = others + task->large_body;
    return true;
}

bool scheduler_grow_body(task_scheduler *scheduler, server_task *task, size_t size) {
    if (size <= task->body.capacity)
        return true;
    /* A body of declared length is allocated once; a chunked one grows by halves. */
    size_t capacity = task->body.capacity + task->body.capacity / 2;
    if (capacity < size || capacity > scheduler->config->body_bytes)
        capacity = size > capacity ? size : scheduler->config->body_bytes;
    char *data = NULL;
    if (!claim_body(scheduler, task, capacity)) {
        refuse_memory(task, &scheduler->budget, size);
    } else if (!(data = realloc(task->body.data, capacity))) {
        api_problem problem;
        api_fail_memory(&problem);
        task->answer = api_answer_problem(&problem);
    } else {
        task->body.data = data;
        task->body.capacity = capacity;
    }
    if (!data)
        forget_body(scheduler, task);
    return data != NULL;
}

void scheduler_submit(task_scheduler *scheduler, server_task *task) {
    task->scheduler = scheduler;
    task->wanted = task->body.capacity + api_prepare_bytes(scheduler->service, task->route,
                                                           task->body.data ? task->body.data : "",
                                                           task->body.size);
    if (task->large) {
        enter_large_lane(scheduler, task);
        start_large_tasks(scheduler);
    } else if (scheduler->small_tasks > scheduler->config->queue + scheduler->config->workers) {
        refuse_busy(task, "its queue is full (--queue)");
        finish(scheduler, task);
    } else {
        enter_small_lane(scheduler, task);
    }
}

void scheduler_release(task_scheduler *scheduler, server_task *task) {
    free(task->answer.allocation);
    task->answer = (api_answer){0};
    api_buffer_free(&task->body);
    budget_settle(&scheduler->budget, &task->held, 0); /* single blocks: nothing to trim */
    forget_body(scheduler, task);
    scheduler->large_started -= task->started;
    task->started = false;
    start_large_tasks(scheduler);
}

void scheduler_sweep(task_scheduler *scheduler) {
    uint64_t now = uv_hrtime();
    for (server_task *task = TAILQ_FIRST(&scheduler->waiting), *next; task; task = next) {
        next = TAILQ_NEXT(task, link);
        if (refuse_stale(task, now)) {
            task->queue_ns += now - task->queued_at;
            leave_large_lane(scheduler, task);
            finish(scheduler, task);
        }
    }
    start_large_tasks(scheduler);
}
