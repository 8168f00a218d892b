/* Fills a plan: folds each point's row onto beta, and onto Gegenbauer terms. */
#ifndef SK_FOLD_PLAN_H
#define SK_FOLD_PLAN_H

#include "engine/form_factors/kernels.h"
#include "engine/form_factors/plan.h"

/* The plan has its mesh, its shapes and their memory. */
skew_status sk_fold_plan(skew_compton_plan *plan, const skew_compton *compton,
                         const sk_kinematics *sorted, const skew_compton_kernels *kernels,
                         const skew_workspace *workspace);
/* Its memory, beside that of evolving the rows. */
size_t sk_fold_plan_bytes(size_t shapes);

#endif
