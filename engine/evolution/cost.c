#include "engine/evolution/propagator.h"
#include "engine/grids/mesh_choice.h"
#include "engine/plans/planner.h"

/* Cautious figures for one core. */
#define SECONDS_PER_ENTRY 1e-10    /* of a matrix, applied to one member of a batch */
#define SECONDS_PER_NEW_ENTRY 2e-8 /* of K */
#define SECONDS_PER_GRID_NODE 1e-6 /* for a plan's maps */
#define SECONDS_PER_VALUE 1e-8     /* on its way into or out of a state */
#define SECONDS_PER_COUPLING 1e-6
#define TYPICAL_RADIUS 80

/* How many blocks K has, and how many products with them a member takes. */
static double block_count(skew_layout layout) {
    return layout == SKEW_NON_SINGLET ? 2 : layout == SKEW_SINGLET ? 4 : 6;
}

static double product_count(skew_layout layout, int nf) {
    return layout == SKEW_FLAVORS ? 2 * nf + 4 : block_count(layout);
}

static void add_path(const skew_grid *grid, skew_method method, int steps, const sk_path *path,
                     double nodes, double longest[2], skew_cost *cost) {
    double seconds = 0, sources = sk_has_gluon(grid->layout) ? 2 : 1;
    for (const sk_leg *leg = path->legs; leg < path->legs + path->leg_count; leg++) {
        double product = SECONDS_PER_ENTRY * nodes * nodes * product_count(grid->layout, leg->nf);
        seconds += product * sk_propagator_products(method, steps, leg->tau, TYPICAL_RADIUS);
        seconds += method == SKEW_SIMPSON ? SECONDS_PER_COUPLING * steps : 0;
        cost->apply_seconds += product;
    }
    cost->operator_seconds += seconds * sources * nodes;
    /* Series serve all scales in one direction; Runge-Kutta steps serve one. */
    double *slot = &longest[path->tau > 0];
    *slot = method == SKEW_SIMPSON ? *slot + seconds : fmax(*slot, seconds);
    double values = SECONDS_PER_VALUE * (nodes + grid->count) * product_count(grid->layout, 6) / 2;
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

skew_status skew_cost_estimate(const skew_grid *grid, skew_method method, bool rival,
                               const skew_evolution *evolution, const double *q2_to, size_t scales,
                               skew_cost *cost) {
    method = rival ? SKEW_SPECTRAL : method;
    skew_status status =
        evolution && q2_to && cost ? sk_plan_check_method(grid, method) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    sk_mesh mesh;
    if (method == SKEW_SPECTRAL)
        sk_mesh_choose(grid, rival, &mesh);
    size_t stride = sk_round_up(
        (size_t)(method == SKEW_SPECTRAL ? mesh.node_count : grid->half_count), SK_STRIP);
    double nodes = (double)stride, entries = (nodes + 8) * nodes * block_count(grid->layout);
    sk_shape shape = {grid->layout, grid->layout == SKEW_FLAVORS ? 6 : 1, 1, stride};
    *cost = (skew_cost){
        .plan_seconds = SECONDS_PER_NEW_ENTRY * entries + SECONDS_PER_GRID_NODE * grid->count,
        .plan_bytes = (size_t)(sizeof(double) * entries + 1024 * (nodes + grid->count)) + 131072,
        .workspace_bytes = workspace_bytes(method, shape, sk_propagator_members(&shape)),
        .member_bytes = workspace_bytes(method, shape, 1)};
    double longest[2] = {0};
    for (size_t s = 0; s < scales; s++) {
        sk_path path;
        if ((status = sk_paths_find(evolution, &q2_to[s], 1, &path)) != SKEW_OK)
            return status;
        add_path(grid, method, evolution->steps, &path, nodes, longest, cost);
    }
    cost->evolve_seconds += longest[0] + longest[1];
    return SKEW_OK;
}

skew_status skew_cost_estimate_with(const skew_grid *grid, const skew_plan_options *options,
                                    const skew_evolution *evolution, const double *q2_to,
                                    size_t scales, skew_cost *cost) {
    if (!options)
        return SKEW_ERROR_ARGUMENT;
    if (options->order == SKEW_NLO && options->method == SKEW_SIMPSON && !options->rival)
        return SKEW_ERROR_ORDER;
    return skew_cost_estimate(grid, options->method, options->rival, evolution, q2_to, scales,
                              cost);
}
