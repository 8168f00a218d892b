#ifndef SK_MEMBER_H
#define SK_MEMBER_H

#include "engine/skew/low_level.h"

/* A parton's slot is its PDG id plus 6, with 0 for the gluon. */
enum { SK_GLUON_SLOT = 6, SK_SLOTS = 13, SK_MOST_BLOCKS = 64 };

typedef struct {
    size_t x_count, q_count, columns;
    int column[SK_SLOTS]; /* -1 for a parton that is absent */
    double *x, *q;        /* ascending; Q is in GeV */
    double *values;       /* [x][q][column] */
} sk_block;

struct skew_lhapdf {
    size_t block_count, bytes;
    sk_block blocks[SK_MOST_BLOCKS];
};

#endif
