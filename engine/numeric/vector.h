/* Loops over a hundred or so numbers, where a call into BLAS would cost more than the loop. */
#ifndef SK_VECTOR_H
#define SK_VECTOR_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed and aligned to a cache line; NULL without memory. Release it with free(). */
double *sk_vector_create(size_t count);

double sk_vector_dot(const double *a, const double *b, size_t count);
/* The sum of weights |values|. */
double sk_vector_absolute_dot(const double *weights, const double *values, size_t count);
/* The largest weights |values|; NaN if any value is not finite. */
double sk_vector_peak(const double *weights, const double *values, size_t count);
bool sk_vector_is_finite(const double *values, size_t count);
/* out = a + factor b. `out` may be `a` or `b`. */
void sk_vector_add(double *out, const double *a, double factor, const double *b, size_t count);
/* out = start + the sum of weights[k] times the k-th of `terms` vectors, which follow each other.
 * `count` is a multiple of 16. `start` may be NULL or `out`. */
void sk_vector_combine(double *out, const double *start, const double *weights, int terms,
                       const double *vectors, size_t count);

#endif
