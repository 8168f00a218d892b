/* The values of beta onto which rows are folded, the same for all points. Each panel in
 * v = ln(beta / (1 - beta)) holds a polynomial on Gauss nodes. It stands for beta f(beta), and in
 * the deep panels, far below every xi, for that times (e^v / e^knee)^rise, which cannot grow
 * towards beta = 0. One more entry, the tail, has the integral of what lies below the panels. */
#ifndef SK_BETA_MESH_H
#define SK_BETA_MESH_H

#include "engine/form_factors/points.h"
#include "engine/form_factors/z_mesh.h"

enum { SK_MOST_BETA_PANELS = 48, SK_MOST_BETAS = SK_MOST_BETA_PANELS * SK_STENCIL_MAX };

typedef struct {
    int panel_count, deep_count;
    double edges[SK_MOST_BETA_PANELS + 1];
    sk_lagrange_basis basis;
    double gauss_weights[SK_STENCIL_MAX];
    sk_lane_rule rule;
    size_t tail;   /* its index, which is the number of nodes */
    size_t stride; /* the number of entries, padded */
    double v[SK_MOST_BETAS], log_beta[SK_MOST_BETAS], log_rest[SK_MOST_BETAS];
} sk_beta_mesh;

void sk_beta_mesh_lay_out(sk_beta_mesh *mesh, sk_range xi, const sk_reaction *reaction);
/* The stride that it would have. */
size_t sk_beta_mesh_stride(sk_range xi, const sk_reaction *reaction);
/* Of the ordinary panel around v. */
double sk_beta_panel_width(double v);

static inline double sk_beta_knee(const sk_beta_mesh *mesh) {
    return mesh->edges[mesh->deep_count];
}

/* A double distribution that is odd in x converges up to a = 2 or b + 1, an even one up to 1. */
static inline double sk_beta_rise(int parity, double b) {
    return parity < 0 ? fmin(1, b) : 0;
}

/* The power of beta in the tail's integral of f. */
static inline int sk_beta_tail_power(int parity) {
    return parity < 0;
}

/* Makes a row blind to the highest `dropped` Legendre polynomials of each panel. */
void sk_beta_truncate(const sk_beta_mesh *mesh, int dropped, double *row);

#endif
