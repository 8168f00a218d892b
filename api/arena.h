/* Memory that is handed out piece by piece and freed at once. Start from {0}. */
#ifndef API_ARENA_H
#define API_ARENA_H

#include <stddef.h>

typedef struct api_arena_chunk api_arena_chunk;

typedef struct {
    api_arena_chunk *chunks;
    char *next;
    size_t left;
    size_t bytes; /* taken from malloc */
} api_arena;

/* Aligned for doubles and pointers, and not cleared; NULL without memory. */
void *api_arena_take(api_arena *arena, size_t size);
void api_arena_free(api_arena *arena);

#endif
