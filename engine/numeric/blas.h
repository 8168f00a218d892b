/* BLAS, where it can be trusted. */
#ifndef SK_BLAS_H
#define SK_BLAS_H

#include "engine/numeric/product.h"

/* Whether this process's BLAS is known to be right for concurrent callers, to stay on the caller's
 * thread, and not to hang. */
bool sk_blas_is_trusted(void);
/* For a dense product. */
void sk_blas_multiply(const sk_product *product);

#endif
