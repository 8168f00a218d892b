/* The two-loop kernels as matrices on a mesh. docs/two-loop.md has the method. */
#ifndef SK_TWO_LOOP_DISCRETISE_H
#define SK_TWO_LOOP_DISCRETISE_H

#include "engine/grids/mesh.h"
#include "engine/numeric/workspace.h"
#include "engine/plans/flavor_matrix.h"

/* Fills K1 = constant + nf * per_flavor, of dH/dlnQ^2 = s K0 H + s^2 K1 H, local terms included.
 * The caller creates the matrices that it wants, leaves the others without entries, and afterwards
 * zeroes row 0 of odd targets and seals.
 *
 * SK_QQ is the non-singlet kernel for the singlet quark's parity, and SK_LONE that for the other.
 * SK_QG and SK_SHARED are those of one flavor, and have no per_flavor matrix: the singlet's qq is
 * SK_QQ + nf * SK_SHARED. Returns false without memory or if stopped. */
bool sk_two_loop_discretise(const sk_mesh *mesh, skew_spin spin, sk_matrix constant[SK_BLOCKS],
                            sk_matrix per_flavor[SK_BLOCKS], const skew_workspace *watched);

#endif
