#include "engine/numeric/matrix.h"

#include "engine/numeric/numeric.h"
#include "engine/numeric/vector.h"

#include <cblas.h>
#include <stdlib.h>

bool sk_matrix_create(sk_matrix *matrix, size_t rows, size_t columns) {
    rows = sk_round_up(rows, SK_STRIP);
    /* An odd number of cache lines spreads a strip over all of the cache's sets. */
    size_t pitch = rows + 8;
    *matrix = (sk_matrix){rows, columns, pitch, sk_vector_create(pitch * columns),
                          calloc(rows / SK_STRIP, sizeof(size_t))};
    return matrix->entries && matrix->first;
}

static bool strip_is_zero(const double *entries) {
    for (int i = 0; i < SK_STRIP; i++)
        if (entries[i] != 0)
            return false;
    return true;
}

void sk_matrix_seal(sk_matrix *matrix) {
    for (size_t row = 0; row < matrix->rows; row += SK_STRIP) {
        size_t first = 0;
        while (first + 1 < matrix->columns && strip_is_zero(sk_matrix_column(matrix, first) + row))
            first++;
        matrix->first[row / SK_STRIP] = first;
    }
}

enum { QUAD = 4, QUADS = SK_STRIP / QUAD };
typedef double quad __attribute__((vector_size(QUAD * sizeof(double)), aligned(8), may_alias));

/* dgemv spends most of its time on setting out when the strips are this short. */
SK_VECTORISED static void apply_to_one(const sk_matrix *matrix, double factor, const double *in,
                                       bool add, double *out) {
    size_t step = matrix->pitch / QUAD, columns = matrix->columns;
    for (size_t row = 0; row < matrix->rows; row += SK_STRIP) {
        /* Two sums, so that one addition need not wait for the last. */
        quad even[QUADS] = {{0}}, odd[QUADS] = {{0}}, *result = (quad *)(out + row);
        size_t column = matrix->first[row / SK_STRIP];
        const quad *entries = (const quad *)(sk_matrix_column(matrix, column) + row);
        for (; column + 1 < columns; column += 2, entries += 2 * step) {
#pragma GCC unroll 4
            for (size_t i = 0; i < QUADS; i++) {
                even[i] += entries[i] * in[column];
                odd[i] += entries[step + i] * in[column + 1];
            }
        }
#pragma GCC unroll 4
        for (size_t i = 0; i < QUADS; i++) {
            if (column < columns)
                even[i] += entries[i] * in[column];
            quad sum = factor * (even[i] + odd[i]);
            if (add)
                sum += result[i];
            result[i] = sum;
        }
    }
}

/* Each product copies its input, so strips are joined until their zeros cost more than that. */
static size_t end_of_product(const sk_matrix *matrix, size_t row, size_t *first) {
    *first = matrix->first[row / SK_STRIP];
    size_t end = row + SK_STRIP;
    for (; end < matrix->rows && matrix->first[end / SK_STRIP] < *first + matrix->columns / 6;
         end += SK_STRIP)
        if (matrix->first[end / SK_STRIP] < *first)
            *first = matrix->first[end / SK_STRIP];
    return end;
}

void sk_matrix_apply(const sk_matrix *matrix, double factor, const double *in, size_t in_stride,
                     bool add, double *out, size_t count) {
    enum { FEWEST_FOR_BLAS = 7 };
    if (count < FEWEST_FOR_BLAS) {
        for (size_t i = 0; i < count; i++)
            apply_to_one(matrix, factor, in + i * in_stride, add, out + i * matrix->rows);
        return;
    }
    for (size_t row = 0, end, first; row < matrix->rows; row = end) {
        end = end_of_product(matrix, row, &first);
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, (int)(end - row), (int)count,
                    (int)(matrix->columns - first), factor, sk_matrix_column(matrix, first) + row,
                    (int)matrix->pitch, in + first, (int)in_stride, add ? 1 : 0, out + row,
                    (int)matrix->rows);
    }
}

size_t sk_matrix_bytes(const sk_matrix *matrix) {
    return matrix->pitch * matrix->columns * sizeof(double) +
           matrix->rows / SK_STRIP * sizeof(size_t);
}

void sk_matrix_destroy(sk_matrix *matrix) {
    free(matrix->entries);
    free(matrix->first);
    *matrix = (sk_matrix){0};
}
