/* Preloaded into the server by test_allocation.py, which shares a `control` file with it. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static struct {
    atomic_long countdown; /* the allocation that takes this from 1 to 0 fails */
    atomic_long failures;  /* and so do those after it, to this number in all */
    atomic_long live;
} * control;

__attribute__((constructor)) static void map_control(void) {
    const char *path = getenv("FAILING_MALLOC_CONTROL");
    int file = path ? open(path, O_RDWR) : -1;
    void *mapped = mmap(NULL, sizeof *control, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED)
        abort();
    control = mapped;
    close(file);
}

static bool fails(void) {
    if (!control || control->failures <= 0 || --control->countdown > 0)
        return false;
    control->failures--;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block) {
    if (control && block)
        control->live++;
    return block;
}

/* The allocator behind this one is glibc's or a sanitizer's. */
#define FIND_NEXT(name)                                                                            \
    static __typeof__(name) *next;                                                                 \
    if (!next)                                                                                     \
    next = dlsym(RTLD_NEXT, #name)

void *malloc(size_t size) {
    FIND_NEXT(malloc);
    return fails() ? NULL : counted(next(size));
}

void *calloc(size_t count, size_t size) {
    FIND_NEXT(calloc);
    return fails() ? NULL : counted(next(count, size));
}

void *aligned_alloc(size_t alignment, size_t size) {
    FIND_NEXT(aligned_alloc);
    return fails() ? NULL : counted(next(alignment, size));
}

void *realloc(void *block, size_t size) {
    FIND_NEXT(realloc);
    return fails() ? NULL : block ? next(block, size) : counted(next(NULL, size));
}

void free(void *block) {
    FIND_NEXT(free);
    if (control && block)
        control->live--;
    next(block);
}
