/* The memory that requests hold between them. Each claims its share before it allocates.
 * Any thread may call. */
#ifndef SERVER_BUDGET_H
#define SERVER_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t capacity;
    size_t large_ceiling; /* large requests stop here, which keeps small ones going */
    atomic_size_t used;
} memory_budget;

/* Changes a claim from `*held` to `wanted` bytes, or changes nothing. Shrinking cannot fail. */
bool budget_claim(memory_budget *budget, size_t *held, size_t wanted, bool large);

/* Changes a claim whatever the ceiling, for memory that exists already. */
void budget_settle(memory_budget *budget, size_t *held, size_t actual);

#endif
