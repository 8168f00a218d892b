/* A dense matrix whose lower rows start late: a row with x >= xi reads nothing below its panel. */
#ifndef SK_MATRIX_H
#define SK_MATRIX_H

#include "engine/numeric/product.h"

/* Rows are grouped in strips. Columns, and the vectors that are written, are padded to them. A
 * matrix lies strip after strip, which the caches read ahead best, unless BLAS may want it whole.
 */
typedef struct {
    size_t rows, columns; /* rows includes the padding */
    size_t pitch;         /* from one column to the next */
    size_t strip_gap;     /* from the end of a column in one strip to its start in the next */
    double *entries;      /* NULL for a matrix that does not exist */
    size_t *first;        /* for each strip, its first column that is not zero */
    float *rounded;       /* see sk_matrix_round */
} sk_matrix;

/* Zeroed; false without memory. Fill it, then seal. */
bool sk_matrix_create(sk_matrix *matrix, size_t rows, size_t columns);
void sk_matrix_seal(sk_matrix *matrix);

/* The entries below it follow, to the end of its strip. */
static inline double *sk_matrix_at(const sk_matrix *matrix, size_t row, size_t column) {
    return matrix->entries + column * matrix->pitch + row + row / SK_STRIP * matrix->strip_gap;
}

/* From matrix->rows values. */
void sk_matrix_set_column(sk_matrix *matrix, size_t column, const double *values);

/* How many doubles its entries take. */
size_t sk_matrix_size(const sk_matrix *matrix);

/* out = factor * matrix * in, or that added to out, for `count` vectors. Those of `in` lie
 * `in_stride` apart, those of `out` matrix->rows. */
void sk_matrix_apply(const sk_matrix *matrix, double factor, const double *in, size_t in_stride,
                     bool add, double *out, size_t count);

/* out = a + factor b, for matrices of one shape. b starts no earlier than a, and `out`, which may
 * be a, starts where a does. */
void sk_matrix_add(sk_matrix *out, const sk_matrix *a, double factor, const sk_matrix *b);

/* A product with one vector waits for the cache, so it is twice as fast in single precision.
 * Makes a view of a sealed matrix that takes such products to seven digits; false without memory.
 * Release it with free(view->rounded), which has half as many bytes as the matrix at most. */
bool sk_matrix_round(const sk_matrix *matrix, sk_matrix *view);

size_t sk_matrix_bytes(const sk_matrix *matrix);
void sk_matrix_destroy(sk_matrix *matrix);

#endif
