/* Graded panels on [0, 1]. Below xi they are even steps of u = ln((xi + x) / (xi - x)), above it of
 * u = ln((x - xi) / (1 - x)), widening towards xi and 1. Each carries a polynomial in u on
 * Gauss-Lobatto nodes; the last slivers at xi and 1 are linear in x. */
#ifndef SK_MESH_H
#define SK_MESH_H

#include "engine/numeric/sparse.h"
#include "engine/qcd/one_loop.h"

#define SK_POINTWISE_X 0.9902

/* What a mesh must follow beyond realistic GPDs in the error measure; zero for nothing. */
typedef struct {
    double power;  /* of 1 - x, point by point up to SK_POINTWISE_X */
    int highest_n; /* of a Gegenbauer term */
} sk_demands;

typedef struct {
    int degree;
    double erbl_width, width; /* in u, of the first panel of each run */
    double centre;
    double plateau;             /* the greatest width between x of about xi and 1/2 */
    double widening;            /* the ratio of neighbouring widths */
    double reach_xi, reach_one; /* e-folds to the slivers */
    sk_demands demands;
} sk_recipe;

/* For 3 to 7 digits, and for 8 and 9, which serve to judge those. */
sk_recipe sk_recipe_for(int digits);

typedef struct {
    bool erbl, sliver;
    double u_from, u_to;
    int first; /* its first node */
} sk_panel;

enum { SK_MAX_PANELS = 128 };

typedef struct {
    double xi, x_min;
    sk_demands demands;
    int degree, panel_count, node_count;
    bool outpaced; /* by the grid that it was refined for */
    sk_panel panels[SK_MAX_PANELS];
    /* The rest is set by sk_mesh_place_nodes. */
    double lobatto[SK_STENCIL_MAX], barycentric[SK_STENCIL_MAX];
    sk_point *nodes;
} sk_mesh;

/* Chooses the panels, which is cheap and gives node_count. */
void sk_mesh_lay_out(sk_mesh *mesh, double xi, double x_min, sk_recipe recipe);
/* Splits panels until they keep up with a grid's ascending nodes, as far as is affordable. */
void sk_mesh_refine(sk_mesh *mesh, const double *x, size_t count);
/* `nodes` has room for node_count and outlives the mesh. */
void sk_mesh_place_nodes(sk_mesh *mesh, sk_point *nodes);

static inline int sk_panel_degree(const sk_mesh *mesh, const sk_panel *panel) {
    return panel->sliver ? 1 : mesh->degree;
}

/* The point at t in [-1, 1] across a panel, and dx/dt there. */
sk_point sk_panel_point(const sk_mesh *mesh, const sk_panel *panel, double t, double *jacobian);
/* The panel's Lagrange polynomials at t. */
void sk_panel_basis(const sk_mesh *mesh, const sk_panel *panel, double t, double *values);

/* The value at `point` from those at the nodes, for one parton or for each. `finer` adds a guess at
 * its error. */
sk_stencil sk_mesh_stencil(const sk_mesh *mesh, sk_parton parton, sk_point point);
void sk_mesh_rows(const sk_mesh *mesh, sk_point point, bool finer, sk_stencil rows[SK_PARTONS]);

typedef struct {
    int panel;
    double wobble; /* the error of interpolation, in units of sk_panel_tail: 0 at a node */
} sk_mesh_spot;

sk_mesh_spot sk_mesh_spot_at(const sk_mesh *mesh, sk_point point);
/* Weights on a panel's nodes that give its highest Chebyshev coefficient, or a sliver's step. */
void sk_panel_tail(const sk_mesh *mesh, const sk_panel *panel, double *weights);

static inline void sk_rows_single(int column, sk_stencil rows[SK_PARTONS]) {
    for (int parton = 0; parton < SK_PARTONS; parton++) {
        rows[parton].count = 1;
        rows[parton].column[0] = column;
        rows[parton].weight[0] = 1;
    }
}

#endif
