/* A dense matrix whose lower rows start late: a row with x >= xi reads nothing below its panel. */
#ifndef SK_BLOCK_H
#define SK_BLOCK_H

#include <stdbool.h>
#include <stddef.h>

/* Rows are grouped in strips. Columns, and the vectors that are written, are padded to them. */
enum { SK_STRIP = 16 };

typedef struct {
    size_t rows, columns; /* rows includes the padding */
    size_t pitch;         /* from one column to the next */
    double *entries;      /* by columns; NULL for a block that does not exist */
    size_t *first;        /* for each strip, its first column that is not zero */
} sk_block;

/* Zeroed; false without memory. Fill it, then seal. */
bool sk_block_create(sk_block *block, size_t rows, size_t columns);
void sk_block_seal(sk_block *block);

static inline double *sk_block_column(const sk_block *block, size_t column) {
    return block->entries + column * block->pitch;
}

/* out = factor * block * in, or that added to out, for `count` vectors. Those of `in` lie
 * `in_stride` apart, those of `out` block->rows. */
void sk_block_apply(const sk_block *block, double factor, const double *in, size_t in_stride,
                    bool add, double *out, size_t count);

size_t sk_block_bytes(const sk_block *block);
void sk_block_destroy(sk_block *block);

#endif
