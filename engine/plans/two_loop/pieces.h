/* The quadrature points of a span, with the panel's polynomials there. */
#ifndef SK_PIECES_H
#define SK_PIECES_H

#include "engine/plans/two_loop/spans.h"
#include "engine/qcd/two_loop/slice.h"

typedef struct {
    sk_lanes y, minus_y;
    double from_anchor[SK_LANES];
    double weight[SK_PARTONS][SK_LANES]; /* dy, over the parton's weight at y */
    double polynomials[SK_LANES][SK_STENCIL_MAX];
} sk_piece;

/* Gauss's rule comes from `set`. */
void sk_piece_fill(sk_piece *piece, const sk_mesh *mesh, const sk_panel *panel, const sk_span *span,
                   const sk_kernel_set *set);
void sk_piece_fill_whole(sk_piece *piece, const sk_mesh *mesh, const sk_panel *panel,
                         const sk_kernel_set *set);

#endif
