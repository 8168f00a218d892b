/* Fills a plan: folds each point's row onto beta, and onto Gegenbauer terms. */
#ifndef SK_FOLDER_H
#define SK_FOLDER_H

#include "engine/form_factors/kernels.h"
#include "engine/form_factors/plan.h"

/* The plan has its mesh, its shapes and their memory. */
skew_status sk_folder_run(skew_compton_plan *plan, const skew_compton *compton,
                          const sk_kinematics *sorted, const skew_compton_kernels *kernels,
                          const skew_workspace *workspace);
/* Its memory, beside the sweep's. */
size_t sk_folder_bytes(size_t shapes);

#endif
