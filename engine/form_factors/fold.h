/* A double distribution is linear in f(beta). So a row on x can be folded into one on beta. */
#ifndef SK_FOLD_H
#define SK_FOLD_H

#include "engine/form_factors/beta_mesh.h"
#include "engine/form_factors/row_at_xi.h"

/* Quadrature points in v, with each of a panel's polynomials times its weight. */
typedef struct {
    double offset[SK_LANES]; /* of e^v, from some origin */
    sk_lane_basis polynomials;
} sk_fold_rule;

typedef struct {
    const sk_beta_mesh *mesh;
    double b, norm, rise;
    int parity;
    bool singular; /* at the ends of its range, too much so for a plain rule */
    sk_fold_rule panels[SK_MOST_BETA_PANELS];
} sk_fold;

/* For H+(x) + parity H+(-x). */
void sk_fold_prepare(sk_fold *fold, const sk_beta_mesh *mesh, double b, int parity);

/* The work for one x, in SK_WORK_FUNCTION. */
double sk_fold_functions(double b);

enum { SK_MOST_FOLDED_ROWS = 2 * SK_MOST_ROWS };

/* Real rows on the same nodes, and where each goes. */
typedef struct {
    int count;
    const double *on_x[SK_MOST_FOLDED_ROWS];
    double *on_beta[SK_MOST_FOLDED_ROWS];
} sk_fold_rows;

/* Sums that are still spread over the lanes. */
typedef struct {
    double whole[SK_MOST_BETA_PANELS][SK_LANES]; /* of the profile, at each panel's own points */
    sk_quad pieces[SK_MOST_BETAS];               /* of its products with each polynomial */
} sk_fold_sums;

/* `sums` is scratch, one for each row. */
void sk_fold_apply(const sk_fold *fold, const sk_row_at_xi *at, const sk_fold_rows *rows,
                   sk_fold_sums *sums);

#endif
