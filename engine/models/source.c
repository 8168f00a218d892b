#include "engine/models/source.h"

#include <stdlib.h>

skew_source *sk_source_allocate(size_t parts, size_t extra_bytes, void **extra) {
    size_t bytes = sizeof(skew_source) + parts * sizeof(skew_part) + extra_bytes;
    skew_source *source = calloc(1, bytes);
    if (source) {
        *source = (skew_source){.parts = (skew_part *)(source + 1), .bytes = bytes};
        *extra = source->parts + parts;
    }
    return source;
}

void skew_source_destroy(skew_source *source) {
    free(source);
}
