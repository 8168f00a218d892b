#ifndef SK_FORM_FACTORS_KERNELS_H
#define SK_FORM_FACTORS_KERNELS_H

#include "engine/form_factors/process.h"
#include "engine/form_factors/smoother.h"
#include "engine/plans/flavor_matrix.h"

/* The blocks of K, transposed to act on rows. Their nodes are in reverse order, which puts their
 * zeros where products skip them. */
typedef struct {
    sk_z_mesh z_mesh;
    sk_smoother smoothers[2];                              /* of mixing parts and of lone ones */
    sk_matrix one_loop[SK_BLOCKS], two_loop[2][SK_BLOCKS]; /* as in skew_plan */
    double radius, two_loop_radius;
} sk_row_kernels;

/* All that kernels depend on. It has no padding, to serve as a key. */
typedef struct {
    skew_spin spin;
    skew_order order;
    int digits, has_lone;
    double lowest_xi;
} sk_kernels_kind;

struct skew_compton_kernels {
    sk_kernels_kind kind;
    sk_row_kernels levels[SK_LEVELS];
};

typedef struct skew_compton_kernels sk_form_factor_kernels;

/* For checked points. */
sk_kernels_kind sk_kernels_kind_for(const sk_reaction *reaction, const skew_points *points);
/* `watched` may be NULL. Release them with skew_compton_kernels_destroy. */
skew_status sk_kernels_create(sk_kernels_kind kind, int threads, const skew_workspace *watched,
                              sk_form_factor_kernels **kernels);

#endif
