#include "api/routes/form_factors/plans.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK_BYTES 32e6
#define SHARE_OF_CACHE 0.85 /* that one data set may take */
#define SECONDS_PER_PDF_PART 3e-4

/* All doubles, so that there is no padding. */
typedef struct {
    char kind[16];
    double spin, order, digits, lowest_xi;
} kernels_key;

typedef struct {
    kernels_key kernels;
    double process, layout, scale_ratio, q2_from, flavors, alpha_s, q2, loops, masses[3], shapes;
} plan_key;

enum { NUMBERS_PER_SHAPE = 3, NUMBERS_PER_POINT = 3 };

static kernels_key key_of_kernels(const api_data_set *set) {
    return (kernels_key){"form factors", set->compton.spin, set->compton.order, set->compton.digits,
                         set->lowest_xi};
}

static skew_points block_from(const api_data_set *set, size_t first) {
    const skew_points *all = &set->points;
    size_t count = all->count - first < set->block_size ? all->count - first : set->block_size;
    return (skew_points){count, all->xi + first, all->q2 + first, all->q2_out + first};
}

/* The key lies in `head` and in the set's `key`, until the next call. */
static sk_cache_key key_of_plan(const api_data_set *set, const skew_points *block, plan_key *head) {
    const skew_compton *compton = &set->compton;
    const skew_coupling *coupling = &compton->evolution.coupling;
    *head = (plan_key){key_of_kernels(set),
                       compton->process,
                       compton->layout,
                       compton->scale_ratio,
                       compton->evolution.q2_from,
                       compton->evolution.flavors,
                       coupling->alpha_s,
                       coupling->q2,
                       coupling->loops,
                       .shapes = (double)set->example_count};
    for (int i = 0; i < 3; i++)
        head->masses[i] = i < coupling->mass_count ? coupling->masses[i] : -1;
    double *next = set->key;
    for (size_t i = 0; i < set->example_count; i++) {
        const skew_part *part = &set->examples[i];
        *next++ = part->kind;
        *next++ = part->component;
        *next++ = part->gegenbauer ? part->gegenbauer->n : part->model.b;
    }
    const double *const lists[NUMBERS_PER_POINT] = {block->xi, block->q2, block->q2_out};
    for (int i = 0; i < NUMBERS_PER_POINT; i++, next += block->count)
        memcpy(next, lists[i], block->count * sizeof *next);
    return (sk_cache_key){head, set->key, sizeof *head, (size_t)(next - set->key) * sizeof *next};
}

static skew_compton_cost cost_of(const api_data_set *set, const skew_points *points) {
    return skew_compton_estimate(&set->compton, points, set->examples, set->example_count);
}

/* Sizes the blocks by `whole`, and returns how many points' plans are yet to be made. */
static size_t divide(const api_service *service, api_data_set *set,
                     const skew_compton_cost *whole) {
    double count = (double)set->points.count;
    double bytes = (double)whole->plan_bytes + sizeof(double) * NUMBERS_PER_POINT * count;
    double room = SHARE_OF_CACHE * (double)service->cache_bytes - (double)whole->kernels_bytes;
    double blocks = ceil(bytes / fmax(BLOCK_BYTES / 8, fmin(BLOCK_BYTES, room / 4)));
    set->block_size = (size_t)ceil(count / blocks);
    set->cached_blocks = (size_t)fmax(0, room / (bytes / count * (double)set->block_size));
    size_t missing = 0;
    for (size_t first = 0; first < set->points.count; first += set->block_size) {
        skew_points block = block_from(set, first);
        plan_key head;
        if (!sk_cache_contains(service->cache, key_of_plan(set, &block, &head)))
            missing += block.count;
    }
    return missing;
}

bool api_plans_prepare(api_job *job, api_data_set *set) {
    api_request *request = &job->request;
    api_demand *demand = &job->demand;
    skew_compton_cost whole = cost_of(set, &set->points);
    double count = (double)set->points.count, share = 1;
    set->lowest_xi = skew_compton_lowest_xi(&set->points);
    if (set->rows) {
        demand->seconds += whole.rows_seconds;
    } else {
        size_t numbers =
            NUMBERS_PER_SHAPE * set->example_count + NUMBERS_PER_POINT * set->points.count;
        if (!(set->key = sk_arena_take(&request->arena, numbers * sizeof *set->key)))
            return false;
        share = (double)divide(job->service, set, &whole) / count;
        double blocks = ceil(count / (double)set->block_size);
        double projecting = set->has_pdf ? blocks * SECONDS_PER_PDF_PART : 0;
        demand->cached_seconds += (1 - share) * whole.plan_seconds;
        demand->seconds += whole.plan_seconds + (double)(request->members + set->has_pdf) *
                                                    set->effort *
                                                    (whole.evaluate_seconds + projecting);
        demand->other_bytes +=
            share > 0 ? (double)whole.plan_bytes * (double)set->block_size / count + 1e5 : 0;
    }
    kernels_key key = key_of_kernels(set);
    demand->seconds += whole.kernels_seconds;
    if (share == 0 ||
        sk_cache_contains(job->service->cache, (sk_cache_key){&key, .head_size = sizeof key}))
        demand->cached_seconds += whole.kernels_seconds;
    if (share > 0)
        demand->other_bytes += (double)(whole.scratch_bytes + whole.kernels_bytes);
    return true;
}

skew_status api_plans_open(api_plans *plans, const api_job *job) {
    *plans = (api_plans){.job = job, .set = job->state};
    skew_status status = skew_workspace_create(&plans->workspace);
    if (status == SKEW_OK)
        api_job_watch(job, plans->workspace);
    return status;
}

static void destroy_kernels(void *kernels) {
    skew_compton_kernels_destroy(kernels);
}

static skew_status build_kernels(void *context, sk_cache_value *value) {
    api_plans *plans = context;
    skew_compton_kernels *kernels;
    skew_status status =
        skew_compton_kernels_create(&plans->set->compton, &plans->set->points, &kernels);
    if (status == SKEW_OK)
        *value = (sk_cache_value){kernels, destroy_kernels, skew_compton_kernels_bytes(kernels)};
    return status;
}

skew_status api_plans_kernels(api_plans *plans, const skew_compton_kernels **kernels) {
    kernels_key key = key_of_kernels(plans->set);
    skew_status status =
        plans->kernels_entry
            ? SKEW_OK
            : sk_cache_acquire(plans->job->service->cache,
                               (sk_cache_key){&key, .head_size = sizeof key},
                               (sk_cache_recipe){build_kernels, plans, .watched = plans->workspace},
                               &plans->kernels_entry);
    *kernels = plans->kernels_entry ? sk_cache_object(plans->kernels_entry) : NULL;
    return status;
}

static void destroy_plan(void *plan) {
    skew_compton_plan_destroy(plan);
}

static skew_status build_plan(void *context, sk_cache_value *value) {
    api_plans *plans = context;
    const api_data_set *set = plans->set;
    const skew_compton_kernels *kernels;
    skew_compton_plan *plan = NULL;
    skew_status status = api_plans_kernels(plans, &kernels);
    if (status == SKEW_OK)
        status = skew_compton_plan_create(&set->compton, &plans->points, set->examples,
                                          set->example_count, kernels, plans->workspace, &plan);
    if (plan)
        *value = (sk_cache_value){plan, destroy_plan, skew_compton_plan_bytes(plan)};
    return status;
}

static void let_go(api_plans *plans) {
    if (plans->plan_entry)
        sk_cache_release(plans->job->service->cache, plans->plan_entry);
    skew_compton_plan_destroy(plans->own_plan);
    plans->plan_entry = NULL;
    plans->plan = plans->own_plan = NULL;
}

skew_status api_plans_hold(api_plans *plans, size_t first) {
    const api_data_set *set = plans->set;
    let_go(plans);
    plans->first = first;
    plans->points = block_from(set, first);
    skew_status status;
    if (first / set->block_size < set->cached_blocks) {
        plan_key head;
        status = sk_cache_acquire(
            plans->job->service->cache, key_of_plan(set, &plans->points, &head),
            (sk_cache_recipe){build_plan, plans, .watched = plans->workspace}, &plans->plan_entry);
        plans->plan = plans->plan_entry ? sk_cache_object(plans->plan_entry) : NULL;
    } else {
        sk_cache_value value = {0};
        status = build_plan(plans, &value);
        plans->plan = plans->own_plan = value.object;
    }
    return status;
}

void api_plans_close(api_plans *plans) {
    let_go(plans);
    if (plans->kernels_entry)
        sk_cache_release(plans->job->service->cache, plans->kernels_entry);
    skew_workspace_destroy(plans->workspace);
}
