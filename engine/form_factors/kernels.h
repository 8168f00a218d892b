#ifndef SK_COMPTON_KERNELS_H
#define SK_COMPTON_KERNELS_H

#include "engine/form_factors/smoother.h"
#include "engine/plans/flavor_matrix.h"

/* The blocks of K, transposed to act on rows. Their nodes are in reverse order, which puts their
 * zeros where products skip them. */
typedef struct {
    sk_z_mesh z_mesh;
    sk_smoother smoother;
    sk_matrix one_loop[SK_BLOCKS], two_loop[2][SK_BLOCKS]; /* as in skew_plan */
    double radius, two_loop_radius;
} sk_row_kernels;

struct skew_compton_kernels {
    skew_spin spin;
    skew_order order;
    int digits;
    double lowest_xi;
    sk_row_kernels levels[SK_LEVELS];
};

/* Checks the points. Then `*kernels` is checked too, or if NULL made and also put in `*own`. */
skew_status sk_kernels_provide(const skew_compton *compton, const skew_points *points,
                               const skew_compton_kernels **kernels, skew_compton_kernels **own);

#endif
