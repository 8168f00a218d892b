#include "engine/evolution/propagator.h"
#include "engine/grids/mesh_choice.h"
#include "engine/plans/planner.h"
#include "engine/support/work.h"

/* An entry of a matrix comes from the cache for few members, so it counts as several products. */
#define PRODUCTS_PER_ENTRY 3
#define FUNCTIONS_PER_NEW_ENTRY 1.5     /* of K */
#define FUNCTIONS_PER_TWO_LOOP_ENTRY 12 /* of K1, for each block of K */
#define FUNCTIONS_PER_GRID_NODE 100     /* for a plan's maps */
#define FUNCTIONS_PER_COUPLING 100
#define PASSES_PER_VALUE 6 /* on its way into or out of a state */
#define TYPICAL_RADIUS 80
#define TYPICAL_TWO_LOOP_RADIUS 450

/* How many blocks K has, and how many products with them a member takes. */
static double block_count(skew_layout layout) {
    return layout == SKEW_NON_SINGLET ? 2 : layout == SKEW_SINGLET ? 4 : 6;
}

static double product_count(skew_layout layout, int nf) {
    return layout == SKEW_FLAVORS ? 2 * nf + 4 : block_count(layout);
}

typedef struct {
    const skew_grid *grid;
    skew_method method;
    bool two_loops;
    int steps;
    double nodes;
} work;

static double product_seconds(const work *w, int nf) {
    return sk_work_seconds(SK_WORK_PRODUCT, PRODUCTS_PER_ENTRY * w->nodes * w->nodes *
                                                product_count(w->grid->layout, nf));
}

/* Of taking one member along a path. */
static double path_seconds(const work *w, const sk_path *path) {
    double seconds = 0;
    for (int l = 0; l < (w->two_loops ? path->stretch_count : path->leg_count); l++) {
        const sk_leg *leg = w->two_loops ? &path->stretches[l] : &path->legs[l];
        double tau =
            fabs(leg->tau) +
            (w->two_loops ? fabs(leg->two_loop_tau) * TYPICAL_TWO_LOOP_RADIUS / TYPICAL_RADIUS : 0);
        seconds += (w->two_loops ? 2.5 : 1) * product_seconds(w, leg->nf) *
                   sk_propagator_products(w->method, w->steps, tau, TYPICAL_RADIUS);
        seconds += w->method == SKEW_SIMPSON
                       ? sk_work_seconds(SK_WORK_FUNCTION, FUNCTIONS_PER_COUPLING * w->steps)
                       : 0;
    }
    return seconds;
}

static void add_path(const work *w, const sk_path *path, double longest[2], skew_cost *cost) {
    const skew_grid *grid = w->grid;
    double seconds = path_seconds(w, path), nodes = w->nodes;
    for (int l = 0; l < path->leg_count; l++)
        cost->apply_seconds += product_seconds(w, path->legs[l].nf);
    cost->operator_seconds += seconds * (sk_has_gluon(grid->layout) ? 2 : 1) * nodes;
    /* Series serve all scales in one direction; Runge-Kutta steps serve one. */
    double *slot = &longest[path->tau > 0];
    *slot = w->method == SKEW_SIMPSON ? *slot + seconds : fmax(*slot, seconds);
    double values = sk_work_seconds(SK_WORK_VALUE, PASSES_PER_VALUE * (nodes + grid->count) *
                                                       product_count(grid->layout, 6) / 2);
    cost->apply_seconds += values;
    cost->evolve_seconds += values;
    /* One more block or so allows for the grid matrix. */
    double bytes = sizeof(double) * (nodes + 8) * nodes * block_count(grid->layout) *
                   (path->leg_count + (grid->count <= nodes ? 1 : 0));
    cost->operator_bytes = (size_t)fmax((double)cost->operator_bytes, bytes + 4096);
}

static size_t workspace_bytes(skew_method method, sk_shape shape, size_t members) {
    shape.members = members;
    return sizeof(double) * (sk_propagator_memory(method, &shape) + 12 * sk_state_size(&shape));
}

static skew_cost plan_cost(const work *w) {
    const skew_grid *grid = w->grid;
    double nodes = w->nodes, entries = (nodes + 8) * nodes * block_count(grid->layout);
    /* K1 has two parts for most blocks, and their sums lie in the workspace. */
    size_t sums = w->two_loops ? (size_t)(sizeof(double) * entries) : 0;
    sk_shape shape = {grid->layout, grid->layout == SKEW_FLAVORS ? 6 : 1, 1, (size_t)nodes};
    return (skew_cost){
        .plan_seconds = sk_work_seconds(
            SK_WORK_FUNCTION, (FUNCTIONS_PER_NEW_ENTRY * (w->method == SKEW_SIMPSON ? 3 : 1) +
                               (w->two_loops ? FUNCTIONS_PER_TWO_LOOP_ENTRY : 0)) *
                                      entries +
                                  FUNCTIONS_PER_GRID_NODE * grid->count),
        .plan_bytes =
            (size_t)((sizeof(double) + sizeof(float)) * entries + 1024 * (nodes + grid->count)) +
            2 * sums + 131072,
        .workspace_bytes = workspace_bytes(w->method, shape, sk_propagator_members(&shape)) + sums,
        .member_bytes = workspace_bytes(w->method, shape, 1) + sums};
}

skew_status skew_cost_estimate_with(const skew_grid *grid, const skew_plan_options *options,
                                    const skew_evolution *evolution, const double *q2_to,
                                    size_t scales, skew_cost *cost) {
    skew_status status =
        evolution && q2_to && cost ? sk_plan_check(grid, options) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    work w = {grid, sk_plan_method(options), options->order == SKEW_NLO, evolution->steps, 0};
    sk_mesh mesh;
    if (w.method == SKEW_SPECTRAL)
        sk_mesh_choose(grid, options->rival, &mesh);
    w.nodes = (double)sk_round_up(
        (size_t)(w.method == SKEW_SPECTRAL ? mesh.node_count : grid->half_count), SK_STRIP);
    *cost = plan_cost(&w);
    enum { AT_ONCE = 16 }; /* paths that share the search for the coupling at their start */
    double longest[2] = {0};
    for (size_t first = 0; first < scales; first += AT_ONCE) {
        sk_path paths[AT_ONCE];
        size_t count = scales - first < AT_ONCE ? scales - first : AT_ONCE;
        if ((status = sk_paths_find(evolution, q2_to + first, count, paths)) != SKEW_OK)
            return status;
        for (size_t s = 0; s < count; s++)
            add_path(&w, &paths[s], longest, cost);
    }
    cost->evolve_seconds += longest[0] + longest[1];
    return SKEW_OK;
}

skew_status skew_cost_estimate(const skew_grid *grid, skew_method method, bool finer,
                               const skew_evolution *evolution, const double *q2_to, size_t scales,
                               skew_cost *cost) {
    skew_plan_options options = {.method = method, .rival = finer};
    return skew_cost_estimate_with(grid, &options, evolution, q2_to, scales, cost);
}
