#include "server/task.h"

#include "server/sizing.h"

#include <malloc.h>

/* A job that is estimated to take longer moves to the large lane. */
#define SMALL_SECONDS 0.02

/* Freed memory stays with the thread that allocated it, where the budget does not see it. */
static void lower_claim(server_task *task, memory_budget *budget, size_t bytes) {
#ifdef __GLIBC__
    if (task->held > bytes + 2 * SIZING_THREAD_SLACK)
        malloc_trim(0);
#endif
    budget_settle(budget, &task->held, bytes);
}

void task_drop_input(server_task *task, memory_budget *budget) {
    if (task->job)
        api_job_destroy(task->job);
    task->job = NULL;
    api_buffer_free(&task->body);
    lower_claim(task, budget, task->answer.allocation ? task->answer.size : 0);
}

static void advance(server_task *task, api_service *service, memory_budget *budget,
                    size_t small_bytes) {
    if (!task->job) {
        if (!budget_claim(budget, &task->held, task->wanted, task->large))
            return;
        api_problem problem;
        task->job =
            api_job_prepare_with(service, task->route, task->query,
                                 task->body.data ? task->body.data : "", task->body.size, &problem);
        if (!task->job) {
            task->answer = api_answer_problem(&problem);
            return;
        }
        task->seconds = api_job_seconds(task->job);
        task->wanted = task->body.capacity + api_job_bytes(task->job);
        if (task->wanted < task->held)
            lower_claim(task, budget, task->wanted);
    }
    api_job_limit_threads(task->job, 1 + task->idle_workers);
    bool small = task->seconds <= SMALL_SECONDS && task->wanted <= small_bytes;
    if ((task->large || small) && budget_claim(budget, &task->held, task->wanted, task->large))
        task->answer = api_job_run(task->job, &task->abandoned);
}

void task_advance(server_task *task, api_service *service, memory_budget *budget,
                  size_t small_bytes) {
    uint64_t start = uv_hrtime();
    advance(task, service, budget, small_bytes);
    task->compute_ns += uv_hrtime() - start;
    if (task->answer.status)
        task_drop_input(task, budget);
}
