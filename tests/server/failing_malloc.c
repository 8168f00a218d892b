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

/* The allocator behind this one: glibc's or a sanitizer's. */
static struct {
    void *(*malloc)(size_t), *(*calloc)(size_t, size_t), *(*aligned_alloc)(size_t, size_t);
    void *(*realloc)(void *, size_t), (*free)(void *);
} next;

/* All at once, because a later dlsym may itself call free. */
static void find_next(void) {
    if (next.malloc)
        return;
    next.malloc = dlsym(RTLD_NEXT, "malloc");
    next.free = dlsym(RTLD_NEXT, "free");
    next.calloc = dlsym(RTLD_NEXT, "calloc");
    next.aligned_alloc = dlsym(RTLD_NEXT, "aligned_alloc");
    next.realloc = dlsym(RTLD_NEXT, "realloc");
}

void *malloc(size_t size) {
    find_next();
    return fails() ? NULL : counted(next.malloc(size));
}

void *calloc(size_t count, size_t size) {
    find_next();
    return fails() ? NULL : counted(next.calloc(count, size));
}

void *aligned_alloc(size_t alignment, size_t size) {
    find_next();
    return fails() ? NULL : counted(next.aligned_alloc(alignment, size));
}

void *realloc(void *block, size_t size) {
    find_next();
    return fails() ? NULL : block ? next.realloc(block, size) : counted(next.realloc(NULL, size));
}

void free(void *block) {
    find_next();
    if (control && block)
        control->live--;
    next.free(block);
}
