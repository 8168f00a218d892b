#ifndef SK_ALIGNED_H
#define SK_ALIGNED_H

#include <stdlib.h>

enum { SK_CACHE_LINE = 64 };

/* On a cache line, for free(). macOS gives no memory for a size that is no multiple of that. */
static inline void *sk_aligned_alloc(size_t bytes) {
    size_t lines = bytes / SK_CACHE_LINE + (bytes % SK_CACHE_LINE > 0);
    return aligned_alloc(SK_CACHE_LINE, lines * SK_CACHE_LINE);
}

#endif
