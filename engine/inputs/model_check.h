/* Checks a GPD's models, and finds the field at fault. */
#ifndef SK_INPUTS_MODEL_CHECK_H
#define SK_INPUTS_MODEL_CHECK_H

#include "engine/inputs/gpd.h"

/* Where they are to hold. */
typedef struct {
    double xi, q2;
    const double *t;             /* NULL for 0 */
    size_t extremes[2];          /* the indices of the highest and the lowest t */
    size_t members_per_t;        /* if each member of the batch has one t; else 0, and it has all */
    bool of_points;              /* each t is a point's */
    const size_t *point_numbers; /* by which a refusal names them; NULL for their indices */
    /* For densities: their smallest b, and whether they are derivatives. Gegenbauer terms are then
     * passed over. */
    bool densities, derivative;
    double least_b;
} sk_model_use;

skew_status sk_check_models(const skew_gpd *gpd, const sk_model_use *use, sk_refusal *refusal);

#endif
