#ifndef SK_WORKSPACE_H
#define SK_WORKSPACE_H

#include "engine/skew/low_level.h"

struct skew_workspace {
    double *memory;
    size_t capacity;
    double *spare;
    size_t spare_capacity;
    void *records;
    size_t record_bytes;
    bool (*should_stop)(const void *context);
    const void *context;
};

/* A request for `count` doubles, whose address is to be stored in `*target`. */
typedef struct {
    double **target;
    size_t count;
} sk_claim;

/* Meets all claims, with aligned memory of unknown content. Earlier claims lapse. */
skew_status sk_workspace_claim(skew_workspace *workspace, const sk_claim *claims, size_t count);
/* Aligned room for `count` doubles, apart from the claims; NULL without memory. */
double *sk_workspace_spare(skew_workspace *workspace, size_t count);
/* Room for `count` records of that size, apart from the claims; NULL without memory. */
void *sk_workspace_records(skew_workspace *workspace, size_t count, size_t size);

/* NULL is never stopped. */
/* Frees its memory, and leaves it ready for use. */
void sk_workspace_clear(skew_workspace *workspace);

static inline bool sk_workspace_stopped(const skew_workspace *workspace) {
    return workspace && workspace->should_stop && workspace->should_stop(workspace->context);
}

#endif
