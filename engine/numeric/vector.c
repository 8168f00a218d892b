#include "engine/numeric/vector.h"

#include "engine/numeric/aligned.h"
#include "engine/numeric/numeric.h"
#include "engine/numeric/product.h"

#include <stdlib.h>
#include <string.h>

double *sk_vector_create(size_t count) {
    size_t bytes = sk_round_up(count * sizeof(double) + 1, 64);
    double *vector = sk_aligned_alloc(bytes);
    return vector ? memset(vector, 0, bytes) : NULL;
}

SK_VECTORISED double sk_vector_dot(const double *a, const double *b, size_t count) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

SK_VECTORISED double sk_vector_absolute_dot(const double *weights, const double *values,
                                            size_t count) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < count; i++)
        sum += weights[i] * fabs(values[i]);
    return sum;
}

SK_VECTORISED double sk_vector_peak(const double *weights, const double *values, size_t count) {
    double peak = 0, poison = 0;
#pragma omp simd reduction(max : peak) reduction(+ : poison)
    for (size_t i = 0; i < count; i++) {
        double size = weights[i] * fabs(values[i]);
        peak = size > peak ? size : peak;
        poison += 0 * values[i];
    }
    return peak + poison;
}

SK_VECTORISED bool sk_vector_is_finite(const double *values, size_t count) {
    double poison = 0;
#pragma omp simd reduction(+ : poison)
    for (size_t i = 0; i < count; i++)
        poison += 0 * values[i];
    return poison == 0;
}

SK_VECTORISED void sk_vector_add(double *out, const double *a, double factor, const double *b,
                                 size_t count) {
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        out[i] = a[i] + factor * b[i];
}

void sk_vector_combine(double *out, const double *start, const double *weights, int terms,
                       const double *vectors, size_t count) {
    if (start && start != out)
        memcpy(out, start, count * sizeof *out);
    sk_multiply(&(sk_product){.entries = vectors,
                              .rows = count,
                              .columns = (size_t)terms,
                              .pitch = count,
                              .factor = 1,
                              .in = weights,
                              .out = out,
                              .count = 1,
                              .add = start != NULL});
}
