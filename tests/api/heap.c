#include "tests/api/heap.h"

#include <malloc.h>

volatile heap_state heap;

static bool fails(void) {
    if (!heap.watching)
        return false;
    heap.calls++;
    return heap.fail_at > 0 &&
           (heap.calls == heap.fail_at || (heap.stay_full && heap.calls > heap.fail_at));
}

static long size_of(void *memory) {
    return heap.watching && memory ? (long)malloc_usable_size(memory) : 0;
}

static void *count(void *memory) {
    heap.bytes += size_of(memory);
    heap.peak = heap.bytes > heap.peak ? heap.bytes : heap.peak;
    return memory;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t items, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *memory);

void *__wrap_malloc(size_t size) {
    return fails() ? NULL : count(__real_malloc(size));
}

void *__wrap_calloc(size_t items, size_t size) {
    return fails() ? NULL : count(__real_calloc(items, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return fails() ? NULL : count(__real_aligned_alloc(alignment, size));
}

void *__wrap_realloc(void *memory, size_t size) {
    long before = size_of(memory);
    void *moved = fails() ? NULL : __real_realloc(memory, size);
    heap.bytes -= moved ? before : 0;
    return count(moved);
}

void __wrap_free(void *memory) {
    heap.bytes -= size_of(memory);
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier) */
