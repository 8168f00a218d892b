/* Independent tasks on several threads. */
#ifndef SK_SUPPORT_PARALLEL_H
#define SK_SUPPORT_PARALLEL_H

#include "engine/skew/status.h"

#include <stddef.h>

enum { SK_MOST_THREADS = 64 };

/* `worker` is below the number of threads, and no two tasks that run at once have the same. */
typedef skew_status sk_task(void *context, size_t task, int worker);

/* The caller is worker 0, and does all the work if no other thread can be had. After a task has
 * failed no more are begun, and its status is returned. */
skew_status sk_parallel(int threads, size_t tasks, sk_task *run, void *context);

#endif
