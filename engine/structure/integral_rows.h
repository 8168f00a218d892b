/* Mellin moments and Ioffe-time distributions, as rows on the nodes of a plan. */
#ifndef SK_INTEGRAL_ROWS_H
#define SK_INTEGRAL_ROWS_H

#include "engine/plans/plan.h"

enum { SK_HIGHEST_MOMENT = 20, SK_LONGEST_IOFFE_TIME = 50 };

/* The integrals come in this order: each moment, each real part, each imaginary part. */
typedef struct {
    const double *moments; /* whole n from 1 */
    size_t moment_count;
    const double *ioffe_times;
    size_t ioffe_count;
} sk_integrands;

static inline size_t sk_integrand_count(const sk_integrands *of) {
    return of->moment_count + 2 * of->ioffe_count;
}

/* One integral of one parton: over [0, 1], of a weight times the GPD's part of that parity. */
typedef struct {
    int parity; /* 0 for the gluon's first moment, which does not exist */
    int power;  /* towards x = 0 the weight tends to factor x^power */
    double factor;
    const double *row;
} sk_integral_row;

typedef struct {
    size_t count, bytes;
    double *weights;
    sk_integral_row rows[][SK_PARTONS];
} sk_integral_rows;

/* Of the rows for such a plan: their length, and the points at which they are integrated. */
typedef struct {
    double nodes, points;
} sk_integral_rows_size;

sk_integral_rows_size sk_integral_rows_size_for(const skew_grid *grid,
                                                const skew_plan_options *options);
skew_status sk_integral_rows_create(const skew_plan *plan, const sk_integrands *of,
                                    const skew_workspace *watched, sk_integral_rows **rows);
void sk_integral_rows_destroy(sk_integral_rows *rows);

#endif
