#include "engine/numeric/sparse.h"

#include <stdlib.h>

bool sk_sparse_create(sk_sparse *map, size_t rows, int width) {
    size_t entries = rows * (size_t)width;
    size_t bytes = entries * (sizeof(double) + sizeof(int)) + (rows + 1) * sizeof(int);
    *map = (sk_sparse){.bytes = bytes, .identity = true, .weight = malloc(bytes)};
    if (!map->weight)
        return false;
    map->column = (int *)(map->weight + entries);
    map->end = map->column + entries;
    return true;
}

void sk_sparse_append(sk_sparse *map, const sk_stencil *row) {
    int at = map->rows > 0 ? map->end[map->rows - 1] : 0;
    for (int k = 0; k < row->count; k++) {
        map->column[at + k] = row->column[k];
        map->weight[at + k] = row->weight[k];
    }
    map->identity &= row->count == 1 && (size_t)row->column[0] == map->rows && row->weight[0] == 1;
    map->end[map->rows++] = at + row->count;
}

const double *sk_sparse_view(const sk_sparse *map, const double *values, double *scratch) {
    if (map->identity)
        return values;
    int k = 0;
    for (size_t i = 0; i < map->rows; i++) {
        double sum = 0;
        for (; k < map->end[i]; k++)
            sum += map->weight[k] * values[map->column[k]];
        scratch[i] = sum;
    }
    return scratch;
}

void sk_sparse_destroy(sk_sparse *map) {
    free(map->weight);
    *map = (sk_sparse){0};
}
