/* Memory that is handed out piece by piece and freed at once. Start from {0}. */
#ifndef SK_ARENA_H
#define SK_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct sk_arena_chunk sk_arena_chunk;
typedef struct sk_arena_cleanup sk_arena_cleanup;

typedef struct {
    sk_arena_chunk *chunks;
    sk_arena_cleanup *cleanups;
    char *next;
    size_t left;
    size_t bytes; /* taken from malloc */
} sk_arena;

/* Aligned for doubles and pointers, and not cleared; NULL without memory. */
void *sk_arena_take(sk_arena *arena, size_t size);
/* The same for `count` items, cleared. */
void *sk_arena_zeros(sk_arena *arena, size_t count, size_t size);
/* Has sk_arena_free release the object, before all that came earlier. Without memory that is done
 * at once, and the result is false. */
bool sk_arena_defer(sk_arena *arena, void (*release)(void *object), void *object);
void sk_arena_free(sk_arena *arena);

#endif
