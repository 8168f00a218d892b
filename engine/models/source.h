#ifndef SK_SOURCE_H
#define SK_SOURCE_H

#include "engine/skew/low_level.h"

/* Without parts, but with zeroed room for `parts` of them and for `extra_bytes` at `*extra`, which
 * is aligned for doubles. NULL without memory. */
skew_source *sk_source_allocate(size_t parts, size_t extra_bytes, void **extra);

#endif
