/* What depends only on a data set's points: made once, and kept in the cache. */
#ifndef API_COMPTON_PLANS_H
#define API_COMPTON_PLANS_H

#include "api/routes/form_factors/data_set.h"
#include "api/routes/job.h"

/* Divides the points into blocks, and adds what their plans and one evaluation of each part take.
 * For rows there are no plans. False without memory. */
bool api_plans_prepare(api_job *job, api_data_set *set);

typedef struct {
    const api_job *job;
    const api_data_set *set;
    skew_workspace *workspace;
    sk_cache_entry *kernels_entry, *plan_entry;
    skew_compton_plan *own_plan;
    /* Of the block that is held. */
    size_t first;
    skew_points points;
    const skew_compton_plan *plan;
} api_plans;

/* Close it whatever this returns. */
skew_status api_plans_open(api_plans *plans, const api_job *job);
skew_status api_plans_kernels(api_plans *plans, const skew_compton_kernels **kernels);
/* Takes up the block that starts at this point, in place of the last. */
skew_status api_plans_hold(api_plans *plans, size_t first);
void api_plans_close(api_plans *plans);

#endif
