/* BLAS, where it can be trusted. */
#ifndef SK_BLAS_H
#define SK_BLAS_H

#include "engine/numeric/product.h"

/* Leaves the product undone and returns false unless this process's BLAS is known to be right for
 * concurrent callers, to stay on the caller's thread, and not to hang. */
bool sk_blas_try(const sk_product *product);

#endif
