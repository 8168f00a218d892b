/* From a grid to a plan's nodes, and from the change on those to output points. */
#ifndef SK_SAMPLER_H
#define SK_SAMPLER_H

#include "engine/plans/plan.h"

/* What the error at an output point depends on. */
typedef struct {
    double x;
    sk_bump bump;         /* on a log or an own grid */
    sk_mesh_spot on_mesh; /* of a spectral plan */
} sk_spot;

/* On [-1, 1] the maps of a quark go to and from an "unfolded" vector: H(x) at the nodes, then
 * H(-x). */
struct skew_sampler {
    uint64_t fingerprint; /* its plan's */
    size_t count;
    sk_sparse input[SK_PARTONS];  /* from the grid */
    sk_sparse change[SK_PARTONS]; /* from the nodes */
    sk_spot *spots;               /* NULL at the grid's own nodes */
};

/* Fills the plan's `load`; false without memory. */
bool sk_sampler_map_input(skew_plan *plan);
/* The value of each parton at `point` from the plan's nodes, which for Simpson's rule are the
 * grid's with x >= 0. */
void sk_sampler_node_rows(const skew_plan *plan, sk_interpolator *with, sk_point point,
                          sk_stencil *rows);
/* With `x` NULL, at the grid's own nodes. */
skew_status sk_sampler_create(const skew_plan *plan, const double *x, size_t count,
                              skew_sampler **sampler);
size_t sk_sampler_bytes(const skew_sampler *sampler);

#endif
