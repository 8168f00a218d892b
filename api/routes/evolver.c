#include "api/routes/evolver.h"

#include <math.h>
#include <string.h>

/* A request that would not pay for operators by itself may still build them for those that keep
 * repeating it, if that delays it by no more than this, by the engine's cautious estimate. */
#define LONGEST_FAVOUR_SECONDS 1.5
/* One vector at a time reads the matrices from memory for each product, so it is slower. */
#define LONE_MEMBER_PENALTY 2.0
/* Such a plan is rather built twice than kept for nobody. */
#define CHEAP_PLAN_SECONDS 0.01
/* Enough that the requests which build a two-loop plan, or wait for it, count as long ones: a
 * server then keeps a thread free of them. */
#define TWO_LOOP_PLAN_SECONDS 0.02
#define SECONDS_PER_NEW_POINT 2e-6
#define SECONDS_PER_SAMPLED_VALUE 2e-8
#define BYTES_PER_POINT 800.0

/* Keys are made of doubles alone, so that they have no padding. */
typedef struct {
    double xi, layout, spin, order, method, rival, grid_kind;
} plan_key; /* followed by the grid's nodes */

typedef struct {
    double plan, q2_from, flavors, steps, alpha_s, q2, loops, mass_count, masses[3];
} evolution_key; /* followed by q2_to */

typedef struct {
    api_evolver *evolver;
    double q2_to;
} build_order;

static void destroy_plan(void *plan) {
    skew_plan_destroy(plan);
}

static skew_status build_plan(void *context, sk_cache_value *value) {
    build_order *order = context;
    const api_request *request = &order->evolver->job->request;
    skew_plan *plan = NULL;
    skew_plan_options options = api_request_plan_options(request, order->evolver->rival);
    skew_status status = skew_plan_create_with(request->grid, &options, &plan);
    if (plan)
        *value = (sk_cache_value){plan, destroy_plan, skew_plan_bytes(plan)};
    return status;
}

static void destroy_operator(void *op) {
    skew_operator_destroy(op);
}

static skew_status build_operator(void *context, sk_cache_value *value) {
    build_order *order = context;
    api_evolver *evolver = order->evolver;
    skew_operator *op = NULL;
    skew_status status =
        skew_operator_create(sk_cache_object(evolver->plan), &evolver->job->request.evolution,
                             order->q2_to, evolver->workspace, &op);
    if (op)
        *value = (sk_cache_value){op, destroy_operator, skew_operator_bytes(op)};
    return status;
}

static sk_cache_key key_of_plan(const api_request *request, bool rival, plan_key *head) {
    skew_plan_options options = api_request_plan_options(request, rival);
    *head = (plan_key){request->xi,    request->layout, options.spin,      options.order,
                       options.method, rival,           request->grid_kind};
    return (sk_cache_key){head, skew_grid_nodes(request->grid), sizeof *head,
                          skew_grid_size(request->grid) * sizeof(double)};
}

static double plan_seconds(const api_request *request, bool rival) {
    return (rival ? &request->rival_cost : &request->cost)->plan_seconds +
           (request->order == SKEW_NLO ? TWO_LOOP_PLAN_SECONDS : 0);
}

skew_status api_evolver_open(api_evolver *evolver, const api_job *job, bool rival) {
    const api_request *request = &job->request;
    *evolver = (api_evolver){.job = job, .rival = rival};
    skew_status status = skew_workspace_create(&evolver->workspace);
    if (status != SKEW_OK)
        return status;
    api_job_watch(job, evolver->workspace);
    plan_key head;
    build_order order = {evolver, 0};
    sk_cache_recipe recipe = {build_plan, &order, evolver->workspace,
                              plan_seconds(request, rival) < CHEAP_PLAN_SECONDS};
    status = sk_cache_acquire(job->service->cache, key_of_plan(request, rival, &head), recipe,
                              &evolver->plan);
    if (status != SKEW_OK)
        return status;
    return request->output_x
               ? skew_sampler_create(sk_cache_object(evolver->plan), request->output_x,
                                     request->points, &evolver->sampler)
               : SKEW_OK;
}

void api_evolver_close(api_evolver *evolver) {
    sk_cache_release(evolver->job->service->cache, evolver->plan);
    skew_sampler_destroy(evolver->sampler);
    skew_workspace_destroy(evolver->workspace);
}

static evolution_key key_of_evolution(const api_evolver *evolver) {
    const skew_evolution *evolution = &evolver->job->request.evolution;
    const skew_coupling *coupling = &evolution->coupling;
    evolution_key key = {(double)sk_cache_serial(evolver->plan),
                         evolution->q2_from,
                         evolution->flavors,
                         evolver->rival ? 1 : evolution->steps,
                         coupling->alpha_s,
                         coupling->q2,
                         coupling->loops,
                         coupling->mass_count,
                         {0}};
    memcpy(key.masses, coupling->masses, sizeof(double) * (size_t)coupling->mass_count);
    return key;
}

static sk_cache_key with_scales(const evolution_key *head, const double *q2_to, size_t count) {
    return (sk_cache_key){head, q2_to, sizeof *head, count * sizeof *q2_to};
}

static double seconds_direct(const skew_cost *cost, size_t members) {
    return cost->evolve_seconds * ((double)members + LONE_MEMBER_PENALTY);
}

static double seconds_by_operators(const skew_cost *cost, size_t members) {
    return cost->operator_seconds + cost->apply_seconds * (double)members;
}

/* Adds to the work done without these operators; true once that would have paid for them. */
static bool has_earned(api_service *service, uint64_t hash, double seconds, double price) {
    atomic_uint_least64_t *slot = &service->tallies[hash % API_TALLIES];
    uint64_t tally = atomic_load_explicit(slot, memory_order_relaxed), tag = hash >> 32 << 32;
    double spent = (tally >> 32 << 32 == tag ? (double)(uint32_t)tally : 0) + 1e6 * seconds;
    bool earned = spent >= 1e6 * price;
    atomic_store_explicit(slot, earned ? 0 : tag | (uint32_t)ceil(spent), memory_order_relaxed);
    return earned;
}

static bool prefers_operators(const api_evolver *evolver, const evolution_key *head,
                              size_t members) {
    const api_request *request = &evolver->job->request;
    const skew_cost *cost = evolver->rival ? &request->rival_cost : &request->cost;
    api_service *service = evolver->job->service;
    if (cost->apply_seconds >= cost->evolve_seconds)
        return false;
    if (seconds_by_operators(cost, members) < seconds_direct(cost, members))
        return true;
    size_t cached = 0;
    while (cached < request->scales &&
           sk_cache_contains(service->cache, with_scales(head, &request->q2_to[cached], 1)))
        cached++;
    if (cached == request->scales)
        return true;
    return cost->operator_seconds <= LONGEST_FAVOUR_SECONDS &&
           cost->plan_bytes + request->scales * cost->operator_bytes <= service->cache_bytes / 2 &&
           has_earned(service, sk_cache_hash(with_scales(head, request->q2_to, request->scales)),
                      seconds_direct(cost, members), cost->operator_seconds);
}

/* An operator takes its scale for the first. */
typedef struct {
    const skew_diagnosis *whole;
    size_t scale;
} relay;

static void relay_finding(void *context, const skew_finding *finding) {
    const relay *to = context;
    skew_finding moved = *finding;
    moved.scale = to->scale;
    to->whole->report(to->whole->context, &moved);
}

static skew_status apply(api_evolver *evolver, const skew_operator *op, const skew_input *input,
                         skew_result *results, relay to) {
    skew_diagnosis part = {0};
    if (to.whole)
        part = (skew_diagnosis){
            to.whole->report ? relay_finding : NULL, &to, to.whole->pointwise,
            to.whole->cff_rough ? to.whole->cff_rough + to.scale * input->members : NULL};
    return skew_operator_apply_diagnosed(sk_cache_object(evolver->plan), op, input,
                                         evolver->sampler, &results[to.scale],
                                         to.whole ? &part : NULL, evolver->workspace);
}

skew_status api_evolver_run(api_evolver *evolver, const skew_input *input, skew_result *results) {
    return api_evolver_diagnose(evolver, input, results, NULL);
}

skew_status api_evolver_diagnose(api_evolver *evolver, const skew_input *input,
                                 skew_result *results, const skew_diagnosis *diagnosis) {
    const api_request *request = &evolver->job->request;
    const skew_plan *plan = sk_cache_object(evolver->plan);
    sk_cache *cache = evolver->job->service->cache;
    evolution_key head = key_of_evolution(evolver);
    if (!prefers_operators(evolver, &head, input->members))
        return skew_evolve_diagnosed(plan, &request->evolution, request->q2_to, request->scales,
                                     input, evolver->sampler, results, diagnosis,
                                     evolver->workspace);
    skew_status status = SKEW_OK;
    for (size_t s = 0; s < request->scales && status == SKEW_OK; s++) {
        build_order order = {evolver, request->q2_to[s]};
        sk_cache_entry *op;
        status = sk_cache_acquire(
            cache, with_scales(&head, &order.q2_to, 1),
            (sk_cache_recipe){build_operator, &order, .watched = evolver->workspace}, &op);
        if (status == SKEW_OK)
            status = apply(evolver, sk_cache_object(op), input, results, (relay){diagnosis, s});
        sk_cache_release(cache, op);
    }
    return status;
}

void api_evolver_demand(const api_request *request, bool rival, size_t members, size_t runs,
                        api_demand *demand) {
    const skew_cost *cost = rival ? &request->rival_cost : &request->cost;
    double points = request->output_x ? (double)request->points : 0;
    double values = points * (double)(members * request->scales * request->component_count);
    double plan = plan_seconds(request, rival);
    plan_key head;
    if (plan >= CHEAP_PLAN_SECONDS &&
        sk_cache_contains(request->cache, key_of_plan(request, rival, &head)))
        demand->cached_seconds += plan;
    demand->seconds +=
        plan + SECONDS_PER_NEW_POINT * points +
        (double)runs * (fmin(seconds_direct(cost, members), seconds_by_operators(cost, members)) +
                        SECONDS_PER_SAMPLED_VALUE * values);
    /* Any request may be the one that builds an operator, with a whole workspace. */
    bool may_build = cost->operator_seconds <= LONGEST_FAVOUR_SECONDS ||
                     seconds_by_operators(cost, members) < seconds_direct(cost, members);
    double workspace = (double)cost->workspace_bytes;
    demand->other_bytes += (double)cost->plan_bytes + BYTES_PER_POINT * points +
                           (may_build ? workspace + (double)cost->operator_bytes
                                      : fmin(workspace, (double)(members * cost->member_bytes)));
}
