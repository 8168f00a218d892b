#include "engine/support/parallel.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

enum { STACK_BYTES = 1 << 20 };

typedef struct {
    sk_task *run;
    void *context;
    size_t tasks;
    atomic_size_t next_task;
    atomic_int next_worker, status;
} task_list;

static void work(task_list *list, int worker) {
    while (atomic_load(&list->status) == SKEW_OK) {
        size_t task = atomic_fetch_add(&list->next_task, 1);
        if (task >= list->tasks)
            return;
        skew_status status = list->run(list->context, task, worker);
        if (status != SKEW_OK)
            atomic_store(&list->status, status);
    }
}

static void *help(void *context) {
    task_list *list = context;
    work(list, atomic_fetch_add(&list->next_worker, 1));
    return NULL;
}

/* The threads take no signals, so that those reach the threads which expect them. */
static size_t start(task_list *list, size_t wanted, pthread_t *threads) {
    pthread_attr_t attributes;
    if (wanted == 0 || pthread_attr_init(&attributes) != 0)
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    size_t count = 0;
    while (count < wanted && pthread_create(&threads[count], &attributes, help, list) == 0)
        count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return count;
}

skew_status sk_parallel(int threads, size_t tasks, sk_task *run, void *context) {
    task_list list = {run, context, tasks, 0, 1, SKEW_OK};
    pthread_t others[SK_MOST_THREADS];
    size_t busy = (size_t)threads < tasks ? (size_t)threads : tasks;
    size_t started = start(&list, busy > 1 ? busy - 1 : 0, others);
    work(&list, 0);
    for (size_t i = 0; i < started; i++)
        pthread_join(others[i], NULL);
    return (skew_status)atomic_load(&list.status);
}
