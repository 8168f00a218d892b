/* Cuts a panel into spans on which SK_LANES points integrate a two-loop kernel. Unlike at one loop
 * it goes like ln^2 |y - x|, so spans shrink towards x. */
#ifndef SK_SPANS_H
#define SK_SPANS_H

#include "engine/grids/mesh.h"

/* Positions are offsets from an anchor, in the panel's own variable: u, or y on a sliver. */
typedef struct {
    sk_point anchor;
    double anchor_t;  /* where it lies across the panel, in [-1, 1] */
    double per_t;     /* the offset that a unit of t makes */
    double from, to;  /* from the end that is nearer to x, so both may be negative */
    bool touches_x;   /* at offset 0: the anchor is x */
    bool whole_panel; /* and far enough from x for the panel's plain Gauss points */
} sk_span;

/* The node of a row. */
typedef struct {
    sk_point x;
    int panel, k; /* the k-th node of that panel, and not its last */
    bool at_xi;
} sk_row_node;

/* The row at x = xi is the limit of those above, so that node is moved by a negligible step. */
sk_row_node sk_row_node_at(const sk_mesh *mesh, int panel, int k);

typedef struct {
    sk_span span;
    double direction, end, clearance;
    double behind, aside; /* the nearest singularity: along the panel from the anchor, and off it */
    double first_length;  /* of a span that touches x */
} sk_span_walk;

/* The first span of a panel's part above x (direction 1) or below x (-1), and then the others.
 * False when there is none left. */
bool sk_span_first(sk_span_walk *walk, const sk_mesh *mesh, const sk_row_node *row, int panel,
                   int direction);
bool sk_span_next(sk_span_walk *walk);

#endif
