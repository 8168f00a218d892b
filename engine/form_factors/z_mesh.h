/* The mesh that serves every xi. Kernels and coefficient functions depend only on z = x / xi, so a
 * GPD at any larger xi is one on this mesh that is zero from z = 1 / xi on. */
#ifndef SK_Z_MESH_H
#define SK_Z_MESH_H

#include "engine/form_factors/lanes.h"
#include "engine/grids/mesh.h"

/* All is computed twice. The second level is coarser in every way, so its distance bounds the
 * error. */
typedef enum { SK_MAIN, SK_COARSER, SK_LEVELS } sk_level;

typedef struct {
    int degree;      /* of the panels in z */
    double reach;    /* e-folds from z = 2 to the slivers at z = 1 */
    int smoothness;  /* how many derivatives of a row's density are made continuous */
    int end_nodes;   /* in each of a point's own panels, towards x = 1 */
    int scale_nodes; /* of the interpolation between scales */
    int beta_nodes;  /* in each panel in beta */
    double series_tolerance;
} sk_resolution;

sk_resolution sk_resolution_for(int digits, sk_level level);

enum { SK_MOST_Z_NODES = 448 };

/* It points into itself, so it is never copied. */
typedef struct {
    sk_resolution resolution;
    sk_mesh mesh;
    sk_point nodes[SK_MOST_Z_NODES];
    size_t stride; /* the number of nodes, padded */
    /* A row r has a density in each panel: the polynomial sum of r_j psi_j(t) over its inner nodes.
     * Its integral with a GPD, plus what that leaves of the edges' weights, is the row's value for
     * a polynomial, and stays accurate for GPDs that the panel does not resolve. */
    sk_lagrange_basis density;            /* psi */
    double edge_share[2][SK_STENCIL_MAX]; /* of r_j, that the density has at either edge */
} sk_z_mesh;

/* The lowest xi of the smallest mesh that serves this xi. */
double sk_z_mesh_lowest_xi(double xi);
void sk_z_mesh_lay_out(sk_z_mesh *z_mesh, double lowest_xi, int digits, sk_level level);

/* The first panel beyond z = 1 and its sliver. */
static inline const sk_panel *sk_z_mesh_outer_panels(const sk_mesh *mesh) {
    const sk_panel *panel = mesh->panels;
    while (panel->erbl || panel->sliver)
        panel++;
    return panel;
}

/* Values at the nodes whose product with a row is its value for a Gegenbauer term with d = 1. That
 * is the same at every xi. */
void sk_z_mesh_gegenbauer(const sk_z_mesh *z_mesh, int n, sk_parton parton, double *values);

#endif
