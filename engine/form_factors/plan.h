/* All that the form factors of some points need but the parameters: their rows, folded for each of
 * a list of shapes. */
#ifndef SK_FORM_FACTORS_PLAN_H
#define SK_FORM_FACTORS_PLAN_H

#include "engine/form_factors/beta_mesh.h"
#include "engine/form_factors/shapes.h"

/* [row][re, im][width]: a row on beta, or the one number of a Gegenbauer term. */
typedef struct {
    sk_part_shape shape;
    size_t width;
    double *values;
    float *misses; /* less the coarser level's */
} sk_folded;

struct skew_compton_plan {
    sk_reaction reaction;
    size_t point_count, row_count;
    double *xi;
    size_t *row_of;             /* each point's; those that differ only in t share one */
    sk_row_coupling *couplings; /* of each row; NULL for a process with no `norm` */
    sk_beta_mesh mesh;
    sk_folded *folded;
    size_t folded_count;
    size_t bytes;
};

typedef struct skew_compton_plan sk_folded_plan;

#endif
