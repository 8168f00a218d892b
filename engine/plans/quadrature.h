/* Gauss-Legendre points in u on a mesh's panels, and on their parts to either side of a node. */
#ifndef SK_QUADRATURE_H
#define SK_QUADRATURE_H

#include "engine/grids/mesh.h"

/* A panel's polynomials at the points. */
typedef struct {
    _Alignas(64) double at[SK_LANES][SK_STENCIL_MAX];
} sk_basis;

typedef struct {
    _Alignas(64) sk_lanes y;
    sk_lanes minus_y;
    double weight[SK_PARTONS][SK_LANES]; /* dy, over the parton's weight at y */
    const sk_basis *polynomials;
    int first, count; /* their nodes */
} sk_piece;

typedef struct {
    const sk_mesh *mesh;
    double gauss[SK_LANES], gauss_weight[SK_LANES];
    sk_basis whole, linear;
    sk_basis below[SK_STENCIL_MAX], above[SK_STENCIL_MAX]; /* a panel split at its k-th node */
    sk_piece panels[];
} sk_quadrature;

/* NULL without memory. Release it with free(). */
sk_quadrature *sk_quadrature_create(const sk_mesh *mesh);
/* The part of a panel above or below its k-th node, which is an inner one. */
void sk_quadrature_split(const sk_quadrature *rule, const sk_panel *panel, int k, bool above,
                         sk_piece *piece);
/* For `count` functions, values[count][SK_LANES], which hold the weights already: the integrals
 * with each of the piece's polynomials, in sums[count][SK_STENCIL_MAX]. */
void sk_piece_project(const sk_piece *piece, const double *values, int count, double *sums);

#endif
