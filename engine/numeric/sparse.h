/* A sparse linear map with a few entries in each row: interpolation, sampling, differences. */
#ifndef SK_SPARSE_H
#define SK_SPARSE_H

#include "engine/numeric/numeric.h"

#include <stdbool.h>
#include <stddef.h>

enum { SK_STENCIL_MAX = 16 };

typedef struct {
    int count;
    int column[SK_STENCIL_MAX];
    double weight[SK_STENCIL_MAX];
} sk_stencil;

typedef struct {
    size_t rows, bytes;
    bool identity; /* row i copies column i */
    double *weight;
    int *column;
    int *end; /* of each row's entries */
} sk_sparse;

/* No rows yet, and room for `rows` of at most `width` entries; false without memory. */
bool sk_sparse_create(sk_sparse *map, size_t rows, int width);
void sk_sparse_append(sk_sparse *map, const sk_stencil *row);
/* The map of `values`: in `scratch`, or `values` itself for the identity. */
const double *sk_sparse_view(const sk_sparse *map, const double *values, double *scratch);
void sk_sparse_destroy(sk_sparse *map);

#endif
