/* Gives each point its row on the z mesh, acting on the input at q2_from. Many scales that lie
 * close together are served by interpolation between a few. */
#ifndef SK_EVOLVE_ROWS_H
#define SK_EVOLVE_ROWS_H

#include "engine/form_factors/adjoint.h"
#include "engine/form_factors/points.h"

typedef struct {
    const skew_compton *compton;
    const skew_compton_kernels *kernels;
    const sk_kinematics *points; /* sorted */
    size_t count;
    bool wanted[SK_FLAVOR_CHANNELS];
    const skew_workspace *workspace;
    /* Called in order for each run of points with one row. Each level's is
     * [channel][re, im][stride], and filled for the wanted channels. */
    void (*visit)(void *context, const sk_kinematics *run, size_t length,
                  const double *const rows[SK_LEVELS]);
    void *context;
} sk_row_evolution;

skew_status sk_evolve_rows(const sk_row_evolution *evolution);
/* For a main level of that stride. */
size_t sk_evolve_rows_bytes(const skew_compton *compton, size_t stride);

#endif
