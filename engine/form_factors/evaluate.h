/* The work of one iteration of a fit: for each part and point, a product of about a hundred terms.
 */
#ifndef SK_FORM_FACTORS_EVALUATE_H
#define SK_FORM_FACTORS_EVALUATE_H

#include "engine/form_factors/plan.h"

typedef struct {
    const sk_reaction *reaction;
    sk_functionals functionals;
    sk_combination combination;
    /* Of the same points. Between them they have every shape. */
    const sk_folded_plan *const *plans;
    size_t plan_count;
    bool interpolates_b;
    /* The range of the plans' points that is worked on. All lists start at the plans' first point.
     */
    size_t first, end;
    const double *t;     /* NULL for 0 */
    const bool *neutron; /* NULL for none */
} sk_evaluation;

/* Sets the first three fields. */
skew_status sk_evaluation_start(sk_evaluation *evaluation, const sk_reaction *reaction);

/* A part, and where its form factors and their errors are added. */
typedef struct {
    sk_part part;
    skew_form_factors sum;
} sk_summand;

/* For parts that are checked. */
skew_status sk_evaluate(const sk_evaluation *evaluation, const sk_summand *summands, size_t count);
/* Adds a part's weights times form factors that were evaluated without them. */
void sk_add_weighted(const sk_evaluation *evaluation, const sk_summand *summand,
                     skew_form_factors bare);

/* The points of a range with the highest and the lowest t. A part's powers are linear in t, so
 * these speak for all. */
void sk_extremes_of_t(const double *t, size_t first, size_t end, size_t extremes[2]);

#endif
