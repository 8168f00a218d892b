/* Gives each point its rows on the z mesh, acting on the input at q2_from. Many scales that lie
 * close together are served by interpolation between a few. */
#ifndef SK_FORM_FACTORS_EVOLVE_ROWS_H
#define SK_FORM_FACTORS_EVOLVE_ROWS_H

#include "engine/form_factors/adjoint.h"
#include "engine/form_factors/points.h"

typedef struct {
    const sk_reaction *reaction;
    const sk_form_factor_kernels *kernels;
    const sk_row_kinematics *points; /* sorted */
    size_t count;
    sk_row_list rows;
    const skew_workspace *workspace;
    /* Called for each run of points with one row, on one of the reaction's threads. Each level has
     * [the list's row][re, im][stride]. */
    skew_status (*visit)(void *context, int worker, const sk_row_kinematics *run, size_t length,
                         const double *const rows[SK_LEVELS]);
    void *context;
} sk_row_evolution;

skew_status sk_evolve_rows(const sk_row_evolution *evolution);
/* For a main level of that stride. */
size_t sk_evolve_rows_bytes(const sk_reaction *reaction, size_t stride);

#endif
