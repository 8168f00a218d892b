/* Memory that is handed out piece by piece and freed at once. Start from {0}. */
#ifndef SK_ARENA_H
#define SK_ARENA_H

#include <stddef.h>

typedef struct sk_arena_chunk sk_arena_chunk;

typedef struct {
    sk_arena_chunk *chunks;
    char *next;
    size_t left;
    size_t bytes; /* taken from malloc */
} sk_arena;

/* Aligned for doubles and pointers, and not cleared; NULL without memory. */
void *sk_arena_take(sk_arena *arena, size_t size);
void sk_arena_free(sk_arena *arena);

#endif
