/* Fills a plan: folds each point's row onto beta, and onto Gegenbauer terms. */
#ifndef SK_FORM_FACTORS_FOLD_PLAN_H
#define SK_FORM_FACTORS_FOLD_PLAN_H

#include "engine/form_factors/kernels.h"
#include "engine/form_factors/plan.h"

/* The plan has its mesh, its shapes and their memory. */
skew_status sk_fold_plan(sk_folded_plan *plan, const sk_row_kinematics *sorted,
                         const sk_form_factor_kernels *kernels, const skew_workspace *watched);
/* Its memory, beside that of evolving the rows. */
size_t sk_fold_plan_bytes(size_t shapes, int threads);

#endif
