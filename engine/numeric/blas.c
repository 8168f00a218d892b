#include "engine/numeric/blas.h"

#include "config.h"

#ifdef HAVE_BLAS
#include <cblas.h>
#include <sys/resource.h>

/* NULL with any BLAS but OpenBLAS. */
extern int openblas_get_parallel(void) __attribute__((weak));
extern int openblas_get_num_threads(void) __attribute__((weak));

static bool is_unlimited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

/* OpenBLAS's serial build has no locks, and its OpenMP build starts threads whatever it was told.
 * Every build maps 128 MB for each caller, and retries for ever if a limit forbids that. */
bool sk_blas_is_trusted(void) {
    enum { PTHREAD_BUILD = 1 };
    return openblas_get_parallel && openblas_get_parallel() == PTHREAD_BUILD &&
           openblas_get_num_threads() == 1 && is_unlimited(RLIMIT_DATA) && is_unlimited(RLIMIT_AS);
}

void sk_blas_multiply(const sk_product *p) {
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, (int)p->rows, (int)p->count,
                (int)p->columns, p->factor, p->entries, (int)p->pitch, p->in, (int)p->in_stride,
                p->add ? 1 : 0, p->out, (int)p->out_stride);
}
#else
bool sk_blas_is_trusted(void) {
    return false;
}

void sk_blas_multiply(const sk_product *product) {
    sk_multiply(product);
}
#endif
