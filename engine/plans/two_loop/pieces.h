/* The quadrature points of a span that is less than a whole panel. */
#ifndef SK_PIECES_H
#define SK_PIECES_H

#include "engine/plans/quadrature.h"
#include "engine/plans/two_loop/spans.h"

typedef struct {
    sk_piece piece;
    sk_basis polynomials;
    double from_anchor[SK_LANES]; /* y minus the span's anchor, without cancellation */
} sk_span_points;

void sk_span_points_fill(sk_span_points *points, const sk_quadrature *rule, const sk_panel *panel,
                         const sk_span *span);

#endif
