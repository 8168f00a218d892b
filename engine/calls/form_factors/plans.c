#include "engine/calls/form_factors/plans.h"

#include "engine/form_factors/cost.h"

#include <string.h>

#define BLOCK_BYTES 32e6
#define SHARE_OF_CACHE 0.85 /* that one call may take */

enum { NUMBERS_PER_POINT = 3, NUMBERS_PER_SHAPE = sizeof(sk_part_shape) / sizeof(double) };

/* Followed by the shapes and the points. */
typedef struct {
    sk_kernels_kind kernels;
    const sk_process *process;
    double layout, q2_from, share, fine, shapes;
    double settings[SK_SETTINGS_KEY_SIZE];
} plan_key;

typedef struct {
    sk_plans *plans;
    const sk_shape_list *shapes;
} plan_order;

/* With no shapes at all, an empty plan still knows the points. */
static bool is_planned(const sk_form_factor_call *call, int group) {
    size_t all = 0;
    for (int other = 0; other < SK_SHAPE_GROUPS; other++)
        all += call->shapes[other].count;
    return call->shapes[group].count > 0 || (all == 0 && group == 0);
}

static skew_points block_from(const sk_form_factor_call *call, size_t first) {
    const skew_points *all = &call->points;
    size_t count = all->count - first < call->block_size ? all->count - first : call->block_size;
    return (skew_points){count, all->xi + first, all->q2 + first,
                         call->reaction.process->second_photon ? all->q2_out + first : NULL};
}

static sk_cache_key key_of_kernels(const sk_kernels_kind *kind) {
    return (sk_cache_key){"form factor kernels", kind, sizeof "form factor kernels", sizeof *kind};
}

/* The key lies in `head` and in the call's `key`, until the next is made. */
static sk_cache_key key_of_plan(const sk_form_factor_call *call, sk_kernels_kind kernels,
                                const sk_shape_list *shapes, const skew_points *block,
                                plan_key *head) {
    const sk_reaction *reaction = &call->reaction;
    *head = (plan_key){kernels,
                       reaction->process,
                       reaction->layout,
                       reaction->evolve ? reaction->evolution.q2_from : 0,
                       reaction->share,
                       reaction->fine,
                       (double)shapes->count,
                       {0}};
    size_t settings = sk_settings_key(&call->session->settings, SK_FORM_FACTOR_CALL,
                                      SK_CHANGES_PLAN, head->settings);
    double *next = call->key;
    if (shapes->count > 0)
        memcpy(next, shapes->shapes, shapes->count * sizeof *shapes->shapes);
    next += NUMBERS_PER_SHAPE * shapes->count;
    const double *const lists[NUMBERS_PER_POINT] = {block->xi, block->q2, block->q2_out};
    for (int i = 0; i < NUMBERS_PER_POINT && lists[i]; i++, next += block->count)
        memcpy(next, lists[i], block->count * sizeof *next);
    return (sk_cache_key){head, call->key, offsetof(plan_key, settings) + settings * sizeof(double),
                          (size_t)(next - call->key) * sizeof *next};
}

static void divide(sk_form_factor_call *call, const skew_compton_cost costs[SK_SHAPE_GROUPS],
                   double kernels_bytes) {
    double count = (double)call->points.count, largest = 0, all = 0;
    for (int group = 0; group < SK_SHAPE_GROUPS; group++) {
        double bytes = is_planned(call, group) ? (double)costs[group].plan_bytes +
                                                     sizeof(double) * NUMBERS_PER_POINT * count
                                               : 0;
        largest = fmax(largest, bytes);
        all += bytes;
    }
    double room = SHARE_OF_CACHE * (double)call->session->store->cache_bytes - kernels_bytes;
    call->block_size =
        (size_t)ceil(count / ceil(largest / fmax(BLOCK_BYTES / 8, fmin(BLOCK_BYTES, room / 4))));
    call->cached_blocks = (size_t)fmax(0, room / (all / count * (double)call->block_size));
}

/* Adds a group's plans to the demand, and says whether any is yet to be made. */
static bool demand_plans(sk_form_factor_call *call, sk_kernels_kind kernels, int group,
                         const skew_compton_cost *cost) {
    double count = (double)call->points.count, missing = 0;
    for (size_t first = 0; first < call->points.count; first += call->block_size) {
        skew_points block = block_from(call, first);
        plan_key head;
        if (!sk_cache_contains(call->session->store->cache,
                               key_of_plan(call, kernels, &call->shapes[group], &block, &head)))
            missing += (double)block.count;
    }
    call->demand.seconds += cost->plan_seconds;
    call->demand.cached_seconds += (1 - missing / count) * cost->plan_seconds;
    call->demand.bytes +=
        missing > 0 ? (double)cost->plan_bytes * (double)call->block_size / count + 1e5 : 0;
    return missing > 0;
}

skew_status sk_plans_prepare(sk_form_factor_call *call) {
    sk_kernels_kind kernels = sk_kernels_kind_for(&call->reaction, &call->points);
    skew_compton_cost costs[SK_SHAPE_GROUPS] = {{0}}, any = {0};
    size_t most_shapes = 0, scratch = 0;
    for (int group = 0; group < SK_SHAPE_GROUPS; group++) {
        if (!is_planned(call, group))
            continue;
        any = costs[group] =
            sk_form_factor_cost(&call->reaction, &call->points, &call->shapes[group]);
        most_shapes =
            call->shapes[group].count > most_shapes ? call->shapes[group].count : most_shapes;
        scratch = any.scratch_bytes > scratch ? any.scratch_bytes : scratch;
    }
    bool builds = call->rows;
    call->product_seconds = any.evaluate_seconds;
    if (call->rows) {
        call->demand.seconds += any.rows_seconds;
    } else {
        divide(call, costs, (double)any.kernels_bytes);
        if (!(call->key = sk_session_take(call->session,
                                          NUMBERS_PER_SHAPE * most_shapes +
                                              NUMBERS_PER_POINT * call->block_size,
                                          sizeof *call->key)))
            return SKEW_ERROR_MEMORY;
        for (int group = 0; group < SK_SHAPE_GROUPS; group++)
            builds |= is_planned(call, group) && demand_plans(call, kernels, group, &costs[group]);
    }
    call->demand.seconds += call->kernels_seconds = any.kernels_seconds;
    if (!builds || sk_cache_contains(call->session->store->cache, key_of_kernels(&kernels)))
        call->demand.cached_seconds += any.kernels_seconds;
    call->demand.bytes += builds ? (double)(scratch + any.kernels_bytes) : 0;
    return SKEW_OK;
}

static void destroy_kernels(void *kernels) {
    skew_compton_kernels_destroy(kernels);
}

static skew_status build_kernels(void *context, sk_cache_value *value) {
    const sk_form_factor_call *call = ((sk_plans *)context)->call;
    sk_form_factor_kernels *kernels;
    skew_status status =
        sk_kernels_create(sk_kernels_kind_for(&call->reaction, &call->points),
                          call->reaction.threads, &call->session->workspace, &kernels);
    if (status == SKEW_OK)
        *value = (sk_cache_value){kernels, destroy_kernels, skew_compton_kernels_bytes(kernels)};
    return status;
}

skew_status sk_plans_kernels(sk_plans *plans, const sk_form_factor_kernels **kernels) {
    const sk_form_factor_call *call = plans->call;
    skew_status status = SKEW_OK;
    if (!plans->kernels_entry) {
        sk_kernels_kind kind = sk_kernels_kind_for(&call->reaction, &call->points);
        status = sk_cache_acquire(
            call->session->store->cache, key_of_kernels(&kind),
            (sk_cache_recipe){build_kernels, plans, .watched = &call->session->workspace},
            &plans->kernels_entry);
    }
    *kernels = plans->kernels_entry ? sk_cache_object(plans->kernels_entry) : NULL;
    return status;
}

static void destroy_plan(void *plan) {
    skew_compton_plan_destroy(plan);
}

static skew_status build_plan(void *context, sk_cache_value *value) {
    const plan_order *order = context;
    const sk_form_factor_call *call = order->plans->call;
    const sk_form_factor_kernels *kernels;
    sk_folded_plan *plan = NULL;
    skew_status status = sk_plans_kernels(order->plans, &kernels);
    if (status == SKEW_OK)
        status = sk_folded_plan_create(&call->reaction, &order->plans->points, order->shapes,
                                       kernels, &call->session->workspace, &plan);
    if (plan)
        *value = (sk_cache_value){plan, destroy_plan, skew_compton_plan_bytes(plan)};
    return status;
}

static void let_go(sk_plans *plans) {
    for (size_t i = 0; i < plans->count; i++) {
        sk_cache_release(plans->call->session->store->cache, plans->entries[i]);
        skew_compton_plan_destroy(plans->uncached[i]);
    }
    plans->count = 0;
}

skew_status sk_plans_hold(sk_plans *plans, size_t first) {
    const sk_form_factor_call *call = plans->call;
    sk_kernels_kind kernels = sk_kernels_kind_for(&call->reaction, &call->points);
    let_go(plans);
    plans->points = block_from(call, first);
    skew_status status = SKEW_OK;
    for (int group = 0; group < SK_SHAPE_GROUPS && status == SKEW_OK; group++) {
        if (!is_planned(call, group))
            continue;
        plan_order order = {plans, &call->shapes[group]};
        plan_key head;
        sk_cache_value own = {0};
        sk_cache_entry *entry = NULL;
        status =
            first / call->block_size < call->cached_blocks
                ? sk_cache_acquire(
                      call->session->store->cache,
                      key_of_plan(call, kernels, order.shapes, &plans->points, &head),
                      (sk_cache_recipe){build_plan, &order, .watched = &call->session->workspace},
                      &entry)
                : build_plan(&order, &own);
        plans->entries[plans->count] = entry;
        plans->uncached[plans->count] = own.object;
        plans->plans[plans->count++] = entry ? sk_cache_object(entry) : own.object;
    }
    return status;
}

skew_status sk_plans_refuse(const sk_form_factor_call *call, skew_status status) {
    if (status != SKEW_ERROR_NOT_FINITE)
        return sk_refuse_status(&call->session->refusal, status, "/points/q2");
    return sk_refuse(&call->session->refusal, status, NULL, "/points/q2",
                     "The evolution overflows on its way to these scales. Keep them, and q2_from, "
                     "further from the Landau pole.");
}

void sk_plans_close(sk_plans *plans) {
    let_go(plans);
    sk_cache_release(plans->call->session->store->cache, plans->kernels_entry);
}
