/* Include this in place of <math.h>, and exp and log vectorise in the `omp simd` loops of
 * SK_VECTORISED functions, to within four units in the last place. */
#ifndef SK_ELEMENTARY_H
#define SK_ELEMENTARY_H

#include "engine/numeric/numeric.h"

#if defined(HAVE_VECTOR_MATH) && !defined(__clang__)
/* <math.h> offers glibc's vector forms only under -ffast-math. */
__attribute__((simd("notinbranch"))) double exp(double);
__attribute__((simd("notinbranch"))) double log(double);
#endif

/* ln(1 + z) for z > -1. The second term restores what the sum 1 + z rounded away. */
SK_INLINE double sk_log1p(double z) {
    double sum = 1 + z;
    return log(sum) + (z - (sum - 1)) / sum;
}

#endif
