#include "engine/numeric/matrix.h"

#include "engine/numeric/aligned.h"
#include "engine/numeric/blas.h"
#include "engine/numeric/numeric.h"
#include "engine/numeric/vector.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* BLAS blocks for the caches, and knows vector units that we do not. */
static bool suits_blas(size_t columns) {
    enum { CACHED_COLUMNS = 512 };
    return columns > CACHED_COLUMNS || !sk_product_is_wide();
}

bool sk_matrix_create(sk_matrix *matrix, size_t rows, size_t columns) {
    *matrix = (sk_matrix){.rows = sk_round_up(rows, SK_STRIP), .columns = columns};
    /* An odd number of cache lines spreads a strip over all of the cache's sets. */
    matrix->pitch = suits_blas(columns) ? matrix->rows + 8 : SK_STRIP;
    matrix->strip_gap = suits_blas(columns) ? 0 : SK_STRIP * (columns - 1);
    matrix->entries = sk_vector_create(sk_matrix_size(matrix));
    matrix->first = calloc(matrix->rows / SK_STRIP, sizeof(size_t));
    return matrix->entries && matrix->first;
}

size_t sk_matrix_size(const sk_matrix *matrix) {
    return (matrix->pitch > matrix->rows ? matrix->pitch : matrix->rows) * matrix->columns;
}

void sk_matrix_set_column(sk_matrix *matrix, size_t column, const double *values) {
    for (size_t row = 0; row < matrix->rows; row += SK_STRIP)
        memcpy(sk_matrix_at(matrix, row, column), values + row, SK_STRIP * sizeof *values);
}

/* Without a branch for each entry. */
SK_INLINE bool strip_is_zero(const double *entries) {
    uint64_t bits[SK_STRIP], any = 0;
    memcpy(bits, entries, sizeof bits);
#pragma GCC unroll 16
    for (int i = 0; i < SK_STRIP; i++)
        any |= bits[i];
    return any << 1 == 0;
}

void sk_matrix_seal(sk_matrix *matrix) {
    for (size_t row = 0; row < matrix->rows; row += SK_STRIP) {
        size_t first = 0;
        while (first + 1 < matrix->columns && strip_is_zero(sk_matrix_at(matrix, row, first)))
            first++;
        matrix->first[row / SK_STRIP] = first;
    }
}

/* Each call copies its input, so strips are joined until their zeros cost more than that. */
static size_t end_of_call(const sk_matrix *matrix, size_t row, size_t *first) {
    *first = matrix->first[row / SK_STRIP];
    size_t end = row + SK_STRIP;
    for (; end < matrix->rows && matrix->first[end / SK_STRIP] < *first + matrix->columns / 6;
         end += SK_STRIP)
        if (matrix->first[end / SK_STRIP] < *first)
            *first = matrix->first[end / SK_STRIP];
    return end;
}

static void apply_by_blas(const sk_matrix *matrix, sk_product whole) {
    for (size_t row = 0, end, first; row < matrix->rows; row = end) {
        end = end_of_call(matrix, row, &first);
        sk_product part = sk_product_part(whole, row, end - row, first);
        sk_blas_multiply(&part);
    }
}

/* The rounded entries lie strip after strip, without the zeros. */
SK_VECTORISED bool sk_matrix_round(const sk_matrix *matrix, sk_matrix *view) {
    size_t count = SK_STRIP;
    for (size_t strip = 0; strip < matrix->rows / SK_STRIP; strip++)
        count += SK_STRIP * (matrix->columns - matrix->first[strip]);
    *view = *matrix;
    float *next = view->rounded = sk_aligned_alloc(count * sizeof *next);
    for (size_t row = 0; row < matrix->rows && next; row += SK_STRIP) {
        for (size_t j = matrix->first[row / SK_STRIP]; j < matrix->columns; j++, next += SK_STRIP) {
            const double *entries = sk_matrix_at(matrix, row, j);
#pragma omp simd
            for (int i = 0; i < SK_STRIP; i++)
                next[i] = (float)entries[i];
        }
    }
    return next != NULL;
}

void sk_matrix_apply(const sk_matrix *matrix, double factor, const double *in, size_t in_stride,
                     bool add, double *out, size_t count) {
    enum { FEWEST_FOR_BLAS = 7 };
    sk_product whole = {.entries = matrix->entries,
                        .first = matrix->first,
                        .rounded = count == 1 ? matrix->rounded : NULL,
                        .rows = matrix->rows,
                        .columns = matrix->columns,
                        .pitch = matrix->pitch,
                        .strip_gap = matrix->strip_gap,
                        .factor = factor,
                        .in = in,
                        .out = out,
                        .count = count,
                        .in_stride = in_stride,
                        .out_stride = matrix->rows,
                        .add = add};
    if (count >= FEWEST_FOR_BLAS && suits_blas(matrix->columns) && sk_blas_is_trusted())
        apply_by_blas(matrix, whole);
    else
        sk_multiply(&whole);
}

void sk_matrix_add(sk_matrix *out, const sk_matrix *a, double factor, const sk_matrix *b) {
    sk_vector_add(out->entries, a->entries, factor, b->entries, sk_matrix_size(a));
}

size_t sk_matrix_bytes(const sk_matrix *matrix) {
    return sk_matrix_size(matrix) * sizeof(double) + matrix->rows / SK_STRIP * sizeof(size_t);
}

void sk_matrix_destroy(sk_matrix *matrix) {
    free(matrix->entries);
    free(matrix->first);
    *matrix = (sk_matrix){0};
}
