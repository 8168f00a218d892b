/* Rows for the caller's own GPDs. */
#ifndef SK_FORM_FACTORS_ROWS_H
#define SK_FORM_FACTORS_ROWS_H

#include "engine/form_factors/kernels.h"

/* For checked points. */
size_t sk_row_nodes(const sk_reaction *reaction, const skew_points *points);
/* For those, and kernels that serve them. `neutron` has a flag for each point, or is NULL. */
skew_status sk_rows_fill(const sk_reaction *reaction, const skew_points *points,
                         const bool *neutron, const sk_form_factor_kernels *kernels,
                         const skew_workspace *watched, const skew_compton_rows *rows);

#endif
