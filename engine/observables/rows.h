/* Reads the points of a data set out of its columns, and refuses those that do not exist. */
#ifndef SK_OBSERVABLE_ROWS_H
#define SK_OBSERVABLE_ROWS_H

#include "engine/observables/columns.h"
#include "engine/qcd/mesons/mesons.h"
#include "engine/support/arena.h"

enum { SK_PHOTON = -1 };

typedef struct {
    const sk_columns *columns;
    /* What each name of the three columns means, so that it is parsed once. */
    struct sk_meaning *meanings[SK_COLUMN_MESON + 1];
} sk_row_reader;

/* False without memory. */
bool sk_row_reader_open(sk_row_reader *reader, const sk_columns *columns, sk_arena *arena);
/* `meson` is a skew_meson, or SK_PHOTON. */
skew_status sk_row_read(const sk_row_reader *reader, size_t point, sk_data_row *row,
                        sk_kinematics *at, int *meson, sk_refusal *refusal);

#endif
