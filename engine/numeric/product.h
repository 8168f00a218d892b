/* A strip of a matrix times vectors. At our sizes a call into BLAS spends more on setting out and
 * on copying its operands than on the product. */
#ifndef SK_PRODUCT_H
#define SK_PRODUCT_H

#include <stdbool.h>
#include <stddef.h>

enum { SK_STRIP = 16 }; /* rows */

/* out = factor * entries * in, or that added to out, for `count` vectors. */
typedef struct {
    const double *entries; /* by columns, which lie `pitch` apart */
    const float *rounded;  /* if not NULL, a strip of them with no gaps, to use for one vector */
    size_t rows, columns, pitch;
    double factor;
    const double *in;
    double *out;
    size_t count, in_stride, out_stride;
    bool add;
} sk_product;

/* For SK_STRIP rows. */
void sk_product_of_strip(const sk_product *product);
/* Whether that uses AVX2 or AVX-512. */
bool sk_product_is_wide(void);

#endif
