#include "engine/support/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct sk_arena_chunk {
    sk_arena_chunk *previous;
    double memory[];
};

struct sk_arena_cleanup {
    sk_arena_cleanup *previous;
    void (*release)(void *object);
    void *object;
};

enum { FIRST_CHUNK = 16 << 10, LARGEST_CHUNK = 1 << 20 };

static char *add_chunk(sk_arena *arena, size_t size) {
    sk_arena_chunk *chunk = malloc(sizeof *chunk + size);
    if (!chunk)
        return NULL;
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    arena->bytes += sizeof *chunk + size;
    return (char *)chunk->memory;
}

void *sk_arena_take(sk_arena *arena, size_t size) {
    if (size > SIZE_MAX / 2)
        return NULL;
    size = size == 0 ? sizeof(double) : (size + sizeof(double) - 1) & ~(sizeof(double) - 1);
    if (size > arena->left) {
        size_t chunk = arena->bytes < LARGEST_CHUNK ? FIRST_CHUNK + arena->bytes : LARGEST_CHUNK;
        /* A large piece gets a chunk of its own, so that little of the current one is wasted. */
        if (size > chunk / 4)
            return add_chunk(arena, size);
        char *memory = add_chunk(arena, chunk);
        if (!memory)
            return NULL;
        arena->next = memory;
        arena->left = chunk;
    }
    arena->next += size;
    arena->left -= size;
    return arena->next - size;
}

void *sk_arena_zeros(sk_arena *arena, size_t count, size_t size) {
    void *memory = count <= SIZE_MAX / size ? sk_arena_take(arena, count * size) : NULL;
    return memory ? memset(memory, 0, count * size) : NULL;
}

bool sk_arena_defer(sk_arena *arena, void (*release)(void *object), void *object) {
    sk_arena_cleanup *cleanup = sk_arena_take(arena, sizeof *cleanup);
    if (!cleanup) {
        release(object);
        return false;
    }
    *cleanup = (sk_arena_cleanup){arena->cleanups, release, object};
    arena->cleanups = cleanup;
    return true;
}

void sk_arena_free(sk_arena *arena) {
    for (const sk_arena_cleanup *cleanup = arena->cleanups; cleanup; cleanup = cleanup->previous)
        cleanup->release(cleanup->object);
    while (arena->chunks) {
        sk_arena_chunk *previous = arena->chunks->previous;
        free(arena->chunks);
        arena->chunks = previous;
    }
    *arena = (sk_arena){0};
}
