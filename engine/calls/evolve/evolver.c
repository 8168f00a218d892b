#include "engine/calls/evolve/evolver.h"

#include "engine/plans/planner.h"

#include <math.h>
#include <string.h>

/* A call that would not pay for operators by itself may still build them for those that keep
 * repeating it, if that delays it by no more than this, by the engine's cautious estimate. */
#define LONGEST_FAVOUR_SECONDS 1.5
/* One vector at a time reads the matrices from memory for each product, so it is slower. */
#define LONE_MEMBER_PENALTY 2.0
/* Such a plan is rather built twice than kept for nobody. */
#define CHEAP_PLAN_SECONDS 0.01
/* Enough that the calls which build a two-loop plan, or wait for it, count as long ones: a
 * server then keeps a thread free of them. */
#define TWO_LOOP_PLAN_SECONDS 0.02
#define BYTES_PER_POINT 800.0

/* Its own numbers, and then those of the settings. A plan's is followed by the grid's nodes, and an
 * operator's by q2_to. */
enum { OWN_NUMBERS = 5 };
typedef struct {
    double numbers[OWN_NUMBERS + SK_SETTINGS_KEY_SIZE];
    size_t count;
} key_head;

typedef struct {
    sk_evolver *evolver;
    double q2_to;
} build_order;

static void destroy_plan(void *plan) {
    skew_plan_destroy(plan);
}

static skew_status build_plan(void *context, sk_cache_value *value) {
    build_order *order = context;
    const sk_evolve_call *call = order->evolver->call;
    skew_plan *plan = NULL;
    skew_plan_options options = sk_evolver_options(call, order->evolver->finer);
    skew_status status = sk_plan_create(call->grid, &options, &call->session->workspace, &plan);
    if (plan)
        *value = (sk_cache_value){plan, destroy_plan, skew_plan_bytes(plan)};
    return status;
}

static void destroy_operator(void *op) {
    skew_operator_destroy(op);
}

static skew_status build_operator(void *context, sk_cache_value *value) {
    build_order *order = context;
    sk_evolver *evolver = order->evolver;
    skew_operator *op = NULL;
    skew_status status =
        skew_operator_create(sk_cache_object(evolver->plan), &evolver->call->evolution,
                             order->q2_to, &evolver->call->session->workspace, &op);
    if (op)
        *value = (sk_cache_value){op, destroy_operator, skew_operator_bytes(op)};
    return status;
}

static void add_settings(const sk_evolve_call *call, sk_stage stage, key_head *head) {
    head->count = OWN_NUMBERS + sk_settings_key(&call->session->settings, SK_EVOLVE_CALL, stage,
                                                head->numbers + OWN_NUMBERS);
}

static sk_cache_key with_tail(const key_head *head, const double *tail, size_t count) {
    return (sk_cache_key){head->numbers, tail, head->count * sizeof(double), count * sizeof *tail};
}

static sk_cache_key key_of_plan(const sk_evolve_call *call, bool finer, key_head *head) {
    const double own[OWN_NUMBERS] = {skew_grid_xi(call->grid), call->gpd->layout, call->gpd->spin,
                                     finer, call->grid_kind};
    memcpy(head->numbers, own, sizeof own);
    add_settings(call, SK_CHANGES_KERNELS, head);
    return with_tail(head, skew_grid_nodes(call->grid), skew_grid_size(call->grid));
}

static void key_of_evolution(const sk_evolver *evolver, key_head *head) {
    const double own[OWN_NUMBERS] = {(double)sk_cache_serial(evolver->plan),
                                     evolver->call->gpd->q2};
    memcpy(head->numbers, own, sizeof own);
    add_settings(evolver->call, SK_CHANGES_PLAN, head);
}

static double plan_seconds(const sk_evolve_call *call, bool finer) {
    return call->costs[finer].plan_seconds +
           (sk_evolver_options(call, finer).order == SKEW_NLO ? TWO_LOOP_PLAN_SECONDS : 0);
}

skew_status sk_evolver_open(sk_evolver *evolver, const sk_evolve_call *call, bool finer) {
    *evolver = (sk_evolver){.call = call, .finer = finer};
    key_head head;
    build_order order = {evolver, 0};
    sk_cache_recipe recipe = {build_plan, &order, &call->session->workspace,
                              plan_seconds(call, finer) < CHEAP_PLAN_SECONDS};
    skew_status status = sk_cache_acquire(call->session->store->cache,
                                          key_of_plan(call, finer, &head), recipe, &evolver->plan);
    return status == SKEW_OK && call->output_x
               ? skew_sampler_create(sk_cache_object(evolver->plan), call->output_x, call->points,
                                     &evolver->sampler)
               : status;
}

void sk_evolver_close(sk_evolver *evolver) {
    sk_cache_release(evolver->call->session->store->cache, evolver->plan);
    skew_sampler_destroy(evolver->sampler);
}

static double seconds_direct(const skew_cost *cost, size_t members) {
    return cost->evolve_seconds * ((double)members + LONE_MEMBER_PENALTY);
}

static double seconds_by_operators(const skew_cost *cost, size_t members) {
    return cost->operator_seconds + cost->apply_seconds * (double)members;
}

/* Adds to the work done without these operators; true once that would have paid for them. */
static bool has_earned(sk_store *store, uint64_t hash, double seconds, double price) {
    atomic_uint_least64_t *slot = &store->tallies[hash % SK_TALLIES];
    uint64_t tally = atomic_load_explicit(slot, memory_order_relaxed), tag = hash >> 32 << 32;
    double spent = (tally >> 32 << 32 == tag ? (double)(uint32_t)tally : 0) + 1e6 * seconds;
    bool earned = spent >= 1e6 * price;
    atomic_store_explicit(slot, earned ? 0 : tag | (uint32_t)ceil(spent), memory_order_relaxed);
    return earned;
}

static bool prefers_operators(const sk_evolver *evolver, const key_head *head, size_t members) {
    const sk_evolve_call *call = evolver->call;
    const skew_cost *cost = &call->costs[evolver->finer];
    sk_store *store = evolver->call->session->store;
    if (cost->apply_seconds >= cost->evolve_seconds)
        return false;
    if (seconds_by_operators(cost, members) < seconds_direct(cost, members))
        return true;
    size_t cached = 0;
    while (cached < call->scales &&
           sk_cache_contains(store->cache, with_tail(head, &call->q2_to[cached], 1)))
        cached++;
    if (cached == call->scales)
        return true;
    return cost->operator_seconds <= LONGEST_FAVOUR_SECONDS &&
           cost->plan_bytes + call->scales * cost->operator_bytes <= store->cache_bytes / 2 &&
           has_earned(store, sk_cache_hash(with_tail(head, call->q2_to, call->scales)),
                      seconds_direct(cost, members), cost->operator_seconds);
}

skew_status sk_evolver_run(sk_evolver *evolver, const skew_input *input, skew_result *results,
                           const skew_diagnosis *diagnosis, const sk_observer *observer) {
    const sk_evolve_call *call = evolver->call;
    skew_workspace *workspace = &call->session->workspace;
    sk_cache *cache = call->session->store->cache;
    sk_batch whole = {sk_cache_object(evolver->plan),
                      evolver->sampler,
                      input,
                      results,
                      call->scales,
                      diagnosis,
                      .observer = observer};
    key_head head;
    key_of_evolution(evolver, &head);
    if (!prefers_operators(evolver, &head, input->members))
        return sk_evolve(&whole, &call->evolution, call->q2_to, workspace);
    skew_status status = SKEW_OK;
    for (size_t s = 0; s < call->scales && status == SKEW_OK; s++) {
        build_order order = {evolver, call->q2_to[s]};
        sk_cache_entry *op;
        status =
            sk_cache_acquire(cache, with_tail(&head, &order.q2_to, 1),
                             (sk_cache_recipe){build_operator, &order, .watched = workspace}, &op);
        sk_batch one = whole;
        one.results += s;
        one.first_scale = s;
        one.scales = 1;
        if (status == SKEW_OK)
            status = sk_operator_apply(&one, sk_cache_object(op), workspace);
        sk_cache_release(cache, op);
    }
    return status;
}

void sk_evolver_demand(sk_evolve_call *call, bool finer, size_t members, size_t runs) {
    sk_demand *demand = &call->demand;
    const skew_cost *cost = &call->costs[finer];
    double points = call->output_x ? (double)call->points : 0;
    double values = points * (double)(members * call->scales * call->component_count);
    double plan = plan_seconds(call, finer);
    key_head head;
    if (plan >= CHEAP_PLAN_SECONDS &&
        sk_cache_contains(call->session->store->cache, key_of_plan(call, finer, &head)))
        demand->cached_seconds += plan;
    demand->seconds +=
        plan + sk_work_seconds(SK_WORK_FUNCTION, 50 * points) +
        (double)runs * (fmin(seconds_direct(cost, members), seconds_by_operators(cost, members)) +
                        sk_work_seconds(SK_WORK_VALUE, 10 * values));
    /* Any call may be the one that builds an operator, with a whole workspace. */
    bool may_build = cost->operator_seconds <= LONGEST_FAVOUR_SECONDS ||
                     seconds_by_operators(cost, members) < seconds_direct(cost, members);
    double workspace = (double)cost->workspace_bytes;
    demand->bytes += (double)cost->plan_bytes + BYTES_PER_POINT * points +
                     (may_build ? workspace + (double)cost->operator_bytes
                                : fmin(workspace, (double)(members * cost->member_bytes)));
}
