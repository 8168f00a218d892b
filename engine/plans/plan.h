#ifndef SK_PLAN_H
#define SK_PLAN_H

#include "engine/grids/interpolation.h"
#include "engine/plans/discretisation.h"
#include "engine/plans/flavor_matrix.h"
#include "engine/plans/inspection.h"

#include <stdint.h>

struct skew_plan {
    skew_grid *grid;
    skew_spin spin;
    const sk_spin *channels;
    skew_order order;
    skew_method method;
    bool finer;
    uint64_t fingerprint; /* of all the above, to refuse what was made for another plan */

    /* The nodes on [0, 1] on which K acts: the mesh's, or for Simpson's rule the grid's. */
    sk_mesh mesh;
    sk_point *nodes;
    size_t node_count, stride, xi_node;
    size_t tail_node; /* the last that holds a GPD point by point; 0 on most meshes */

    sk_matrix blocks[SK_BLOCKS];
    sk_matrix rounded[SK_BLOCKS]; /* views of those, for the small terms of a series */
    double radius;                /* about the size of K's largest eigenvalue */
    /* At next-to-leading order K gains s K1, with K1 = two_loop[0] + nf two_loop[1]. SK_QG and
     * SK_SHARED are those of one flavor, and have no second part. */
    sk_matrix two_loop[2][SK_BLOCKS];
    double two_loop_radius;
    double *compton; /* sk_compton_rows, at that order and where there is a form factor */

    double *vectors; /* holds the next two */
    double *integrals[SK_INTEGRALS];
    double *measure[SK_PARTONS]; /* the error measure's weights */

    sk_sparse load[SK_PARTONS]; /* from the grid to the nodes, unfolded on [-1, 1] */
    skew_sampler *on_grid;
    sk_inspector inspector;
};

static inline bool sk_plan_has_form_factor(const skew_plan *plan) {
    return plan->channels->mixes && plan->grid->x_min == 0 && plan->grid->xi < 1;
}

/* K at leading order. */
static inline sk_flavor_matrix sk_plan_one_loop(const skew_plan *plan, int nf) {
    return (sk_flavor_matrix){plan->blocks, nf, nf, -nf / 3.0};
}

#endif
