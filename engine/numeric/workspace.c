#include "engine/numeric/workspace.h"

#include "engine/numeric/aligned.h"
#include "engine/numeric/numeric.h"

#include <stdlib.h>

enum { LINE = 8 }; /* doubles in a cache line */

skew_status skew_workspace_create(skew_workspace **workspace) {
    if (!workspace)
        return SKEW_ERROR_ARGUMENT;
    *workspace = calloc(1, sizeof **workspace);
    return *workspace ? SKEW_OK : SKEW_ERROR_MEMORY;
}

void skew_workspace_watch(skew_workspace *workspace, bool (*should_stop)(const void *context),
                          const void *context) {
    workspace->should_stop = should_stop;
    workspace->context = context;
}

static double *grow(double **memory, size_t *capacity, size_t count) {
    if (count > *capacity) {
        free(*memory);
        *memory = sk_aligned_alloc(count * sizeof(double));
        *capacity = *memory ? count : 0;
    }
    return *memory;
}

double *sk_workspace_spare(skew_workspace *workspace, size_t count) {
    return grow(&workspace->spare, &workspace->spare_capacity, sk_round_up(count + 1, LINE));
}

skew_status sk_workspace_claim(skew_workspace *workspace, const sk_claim *claims, size_t count) {
    size_t total = LINE;
    for (size_t i = 0; i < count; i++)
        total += sk_round_up(claims[i].count, LINE);
    if (!grow(&workspace->memory, &workspace->capacity, total))
        return SKEW_ERROR_MEMORY;
    double *next = workspace->memory;
    for (size_t i = 0; i < count; i++) {
        *claims[i].target = next;
        next += sk_round_up(claims[i].count, LINE);
    }
    return SKEW_OK;
}

void *sk_workspace_records(skew_workspace *workspace, size_t count, size_t size) {
    if (count >= workspace->record_bytes / size) {
        free(workspace->records);
        workspace->records = calloc(count + 1, size);
        workspace->record_bytes = workspace->records ? (count + 1) * size : 0;
    }
    return workspace->records;
}

void sk_workspace_clear(skew_workspace *workspace) {
    free(workspace->memory);
    free(workspace->spare);
    free(workspace->records);
    *workspace =
        (skew_workspace){.should_stop = workspace->should_stop, .context = workspace->context};
}

void skew_workspace_destroy(skew_workspace *workspace) {
    if (workspace)
        sk_workspace_clear(workspace);
    free(workspace);
}
