/* Moments and Ioffe-time distributions of a batch, taken while it is evolved. */
#ifndef SK_INTEGRALS_H
#define SK_INTEGRALS_H

#include "engine/evolution/batch.h"
#include "engine/structure/integral_rows.h"

typedef struct {
    double size;
    size_t scale, member;
    skew_component component;
} sk_worst_integral;

/* Start from zeros, and set all but `worst_tail` and `largest`. */
typedef struct {
    const sk_integral_rows *rows;    /* of the batch's plan */
    double *values[SKEW_COMPONENTS]; /* [scales][members][integrals]; NULL for what is not wanted */
    double *tail_errors[SKEW_COMPONENTS]; /* alike, absolute: of what lies below x_min at xi = 0 */
    bool linear;                          /* leaves that out, as the rows of an operator must */
    sk_worst_integral
        worst_tail; /* the largest such error, over the integral of the absolute value */
    /* With `together`, that error is left absolute, to be measured against the largest such
     * integral of any member. */
    bool together;
    double largest;
} sk_integrals;

/* An sk_observer's, whose context is an sk_integrals. */
void sk_integrals_see(void *integrals, const sk_evolved_member *seen);

#endif
