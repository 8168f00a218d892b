#ifndef SK_PLAN_H
#define SK_PLAN_H

#include "engine/grids/interpolation.h"
#include "engine/plans/discretisation.h"
#include "engine/plans/flavor_matrix.h"
#include "engine/plans/inspector.h"

#include <stdint.h>

/* On [-1, 1] the maps of a quark go to and from an "unfolded" vector: H(x) at the nodes, then
 * H(-x). */
struct skew_sampler {
    uint64_t fingerprint; /* its plan's */
    size_t count;
    sk_sparse input[SK_PARTONS];  /* from the grid */
    sk_sparse change[SK_PARTONS]; /* from the nodes */
};

struct skew_plan {
    skew_grid *grid;
    skew_spin spin;
    const sk_spin *channels;
    skew_method method;
    bool rival;
    uint64_t fingerprint; /* of all the above, to refuse what was made for another plan */

    /* The nodes on [0, 1] on which K acts: the mesh's, or for Simpson's rule the grid's. */
    sk_mesh mesh;
    sk_point *nodes;
    size_t node_count, stride, xi_node;

    sk_matrix blocks[SK_BLOCKS];
    double radius; /* about the size of K's largest eigenvalue */

    double *vectors; /* holds the next two */
    double *integrals[SK_INTEGRALS];
    double *measure[SK_PARTONS]; /* the error measure's weights */

    sk_sparse load[SK_PARTONS]; /* from the grid to the nodes, unfolded on [-1, 1] */
    skew_sampler *on_grid;
    sk_inspector inspector;
};

/* The panels of the spectral plan for a grid. */
void sk_plan_lay_out_mesh(const skew_grid *grid, bool rival, sk_mesh *mesh);
skew_status sk_plan_check_method(const skew_grid *grid, skew_method method);

static inline sk_interpolation sk_plan_interpolation(const skew_plan *plan, sk_parton parton) {
    return (sk_interpolation){plan->grid, parton, plan->channels->parity[parton], plan->rival};
}

/* K itself. */
static inline sk_flavor_matrix sk_plan_one_loop(const skew_plan *plan, int nf) {
    return (sk_flavor_matrix){plan->blocks, nf, nf, -nf / 3.0};
}

/* With `x` NULL, at the grid's own nodes. */
skew_status sk_sampler_create(const skew_plan *plan, const double *x, size_t count,
                              skew_sampler **sampler);

#endif
