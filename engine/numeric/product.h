/* A matrix times vectors, strip by strip. At our sizes a call into BLAS spends more on setting out
 * and on copying its operands than on the product. */
#ifndef SK_PRODUCT_H
#define SK_PRODUCT_H

#include <stdbool.h>
#include <stddef.h>

enum { SK_STRIP = 16 }; /* rows */

/* out = factor * entries * in, or that added to out, for `count` vectors. */
typedef struct {
    const double *entries; /* by columns, which lie `pitch` apart */
    const size_t *first;   /* each strip's first column that is not zero; NULL for 0 */
    const float *rounded;  /* NULL, or the same strips without gaps, to use for one vector */
    size_t rows, columns, pitch;
    size_t strip_gap; /* what lies between two strips of a column */
    double factor;
    const double *in;
    double *out;
    size_t count, in_stride, out_stride;
    bool add;
} sk_product;

/* Some of its rows, from that column on, as a dense product. */
static inline sk_product sk_product_part(sk_product whole, size_t row, size_t rows, size_t column) {
    whole.entries += column * whole.pitch + row + row / SK_STRIP * whole.strip_gap;
    whole.first = NULL;
    whole.rows = rows;
    whole.columns -= column;
    whole.in += column;
    whole.out += row;
    return whole;
}

/* For whole strips. */
void sk_multiply(const sk_product *product);
/* Whether that uses AVX2 or AVX-512. */
bool sk_product_is_wide(void);

#endif
