/* Runs a call's evolution, with plans and operators from the cache. */
#ifndef SK_EVOLVE_EVOLVER_H
#define SK_EVOLVE_EVOLVER_H

#include "engine/calls/evolve/call.h"
#include "engine/evolution/evolve.h"

typedef struct {
    const sk_evolve_call *call;
    bool finer; /* the plan that estimates the error */
    sk_cache_entry *plan;
    skew_sampler *sampler;
} sk_evolver;

static inline skew_plan_options sk_evolver_options(const sk_evolve_call *call, bool finer) {
    const sk_settings *settings = &call->session->settings;
    return (skew_plan_options){
        call->gpd->spin, (skew_order)sk_whole(settings, SK_SET_ORDER),
        finer ? SKEW_SPECTRAL : (skew_method)sk_whole(settings, SK_SET_METHOD), finer};
}

/* Close it whether or not this succeeds. Neither fills the refusal. */
skew_status sk_evolver_open(sk_evolver *evolver, const sk_evolve_call *call, bool finer);
/* Fills one result for each of the call's scales. The last two may be NULL. */
skew_status sk_evolver_run(sk_evolver *evolver, const skew_input *input, skew_result *results,
                           const skew_diagnosis *diagnosis, const sk_observer *observer);
void sk_evolver_close(sk_evolver *evolver);

/* Adds to the call's demand what it takes to open one and to run it `runs` times on that many
 * members. */
void sk_evolver_demand(sk_evolve_call *call, bool finer, size_t members, size_t runs);

#endif
