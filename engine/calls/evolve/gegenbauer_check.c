#include "engine/calls/evolve/gegenbauer_check.h"

#include <math.h>
#include <string.h>

/* In the error measure: the most that a grid may cost at x = xi without a word. */
#define TOLERANCE 1e-2

enum { PROBE_DIGITS = 4, MOST_PROBE_NODES = 400, DEGREES = SKEW_GEGENBAUER_MAX + 1 };

/* The terms are known everywhere, so their interpolation can be judged between the grid's nodes.
 * A shape has the exact values at the probe's nodes, and then what interpolation adds to them. */
typedef struct {
    const sk_evolve_call *call;
    const sk_evolver *evolver;
    skew_grid *grid;
    skew_sampler *sampler;
    double *sampled, *sum;
    double *shapes[2][DEGREES]; /* of each term with d = 1, for a quark and for the gluon */
} probe;

/* Adds a member's coefficients to those of each n, and returns how many it has. */
static size_t collect(const sk_evolve_call *call, skew_component c, size_t member,
                      double coefficients[DEGREES]) {
    size_t count = 0;
    sk_model model = sk_model_of(&call->gpd->components[c], member);
    for (size_t p = 0; p < model.count; p++) {
        sk_part part = sk_model_part_of(&model.parts[p], member, call->gpd->q2);
        const sk_part_kind *kind = sk_kind_of(&part.part);
        double t = sk_member_t(call, member), weight;
        sk_part_weights(&part, &t, 1, &weight);
        for (size_t i = 0; kind->term && i < kind->term_count(&part.part); i++, count++) {
            skew_gegenbauer term = kind->term(&part.part, i, skew_grid_xi(call->grid), t);
            coefficients[term.n] += term.d * weight;
        }
    }
    return count;
}

static double *take_zeros(probe *at, size_t count) {
    return sk_arena_zeros(&at->call->session->arena, count, sizeof(double));
}

static skew_status open_probe(probe *at) {
    const sk_evolve_call *call = at->call;
    skew_status status = skew_grid_create_graded(skew_grid_xi(call->grid), call->gpd->layout,
                                                 PROBE_DIGITS, 0, &at->grid);
    if (status != SKEW_OK)
        return status;
    size_t count = skew_grid_size(at->grid);
    if (!(at->sampled = take_zeros(at, skew_grid_size(call->grid))) ||
        !(at->sum = take_zeros(at, 2 * count)))
        return SKEW_ERROR_MEMORY;
    return skew_sampler_create(sk_cache_object(at->evolver->plan), skew_grid_nodes(at->grid), count,
                               &at->sampler);
}

static skew_status find_shape(probe *at, skew_component c, int n, double **shape) {
    const sk_evolve_call *call = at->call;
    size_t count = skew_grid_size(at->grid);
    if (!(*shape = take_zeros(at, 2 * count)))
        return SKEW_ERROR_MEMORY;
    const skew_part part = {.kind = SKEW_PART_GEGENBAUER,
                            .component = c,
                            .gegenbauer = &(skew_gegenbauer){n, 1},
                            .gegenbauer_count = 1};
    skew_input input = {.members = 1};
    skew_result result = {0};
    input.values[c] = memset(at->sampled, 0, skew_grid_size(call->grid) * sizeof(double));
    result.values[c] = *shape + count;
    skew_status status = skew_part_add(&part, call->grid, call->gpd->spin, 0, at->sampled);
    if (status == SKEW_OK)
        status = skew_part_add(&part, at->grid, call->gpd->spin, 0, *shape);
    if (status == SKEW_OK)
        status = skew_evolve(sk_cache_object(at->evolver->plan), &call->evolution,
                             &call->evolution.q2_from, 1, &input, at->sampler, &result,
                             &call->session->workspace);
    for (size_t i = 0; i < count; i++)
        result.values[c][i] -= (*shape)[i];
    return status;
}

/* The largest value in the error measure, and where it lies. */
static double peak(const skew_grid *grid, skew_component c, const double *values, double *place) {
    const double *x = skew_grid_nodes(grid), xi = skew_grid_xi(grid);
    double largest = 0;
    for (size_t i = 0, count = skew_grid_size(grid); i < count; i++) {
        double size = fabs(values[i]) * (c == SKEW_GLUON ? 1 : fabs(x[i]) + xi);
        if (size > largest) {
            largest = size;
            *place = x[i];
        }
    }
    return largest;
}

static void judge(const probe *at, skew_component c, size_t member) {
    const sk_evolve_call *call = at->call;
    const double *whole = at->call->values.values[c] + member * skew_grid_size(call->grid);
    sk_warning warning =
        sk_warning_of(SK_WARN_UNRESOLVED,
                      "The Gegenbauer terms are sampled on this grid, which has too few nodes in "
                      "|x| < xi for them. Add nodes there, or evolve those terms alone on the "
                      "graded grid and add the results.");
    double size =
        fmax(peak(call->grid, c, whole, &warning.x), peak(at->grid, c, at->sum, &warning.x));
    double miss = peak(at->grid, c, at->sum + skew_grid_size(at->grid), &warning.x);
    if (miss <= TOLERANCE * size)
        return;
    warning.component = skew_component_name(call->gpd->layout, c);
    warning.member = call->batch ? member : SK_NO_INDEX;
    warning.size = miss / size;
    sk_warn(&at->call->session->warnings, warning);
}

static skew_status check(probe *at, skew_component c, size_t member) {
    double coefficients[DEGREES] = {0};
    if (collect(at->call, c, member, coefficients) == 0)
        return SKEW_OK;
    skew_status status = at->sampler ? SKEW_OK : open_probe(at);
    if (status != SKEW_OK)
        return status;
    size_t count = 2 * skew_grid_size(at->grid);
    memset(at->sum, 0, count * sizeof *at->sum);
    for (int n = 0; n < DEGREES; n++) {
        double **shape = &at->shapes[c == SKEW_GLUON][n];
        if (coefficients[n] == 0)
            continue;
        if (!*shape && (status = find_shape(at, c, n, shape)) != SKEW_OK)
            return status;
        for (size_t i = 0; i < count; i++)
            at->sum[i] += coefficients[n] * (*shape)[i];
    }
    judge(at, c, member);
    return SKEW_OK;
}

skew_status sk_check_gegenbauer_terms(const sk_evolve_call *call, const sk_evolver *evolver) {
    if (call->grid_kind == SK_GRID_GRADED || skew_grid_xi(call->grid) == 0)
        return SKEW_OK;
    probe at = {.call = call, .evolver = evolver};
    skew_status status = SKEW_OK;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t m = 0;
             call->gpd->components[c].models && m < call->members && status == SKEW_OK; m++)
            status = check(&at, c, m);
    skew_sampler_destroy(at.sampler);
    skew_grid_destroy(at.grid);
    return status;
}

void sk_gegenbauer_check_demand(sk_evolve_call *call) {
    double terms = 0, nodes = (double)skew_grid_size(call->grid), coefficients[DEGREES] = {0};
    for (skew_component c = 0; c < SKEW_COMPONENTS && call->grid_kind != SK_GRID_GRADED; c++) {
        size_t models = call->gpd->components[c].model_count;
        for (size_t m = 0; m < models; m++)
            terms +=
                (double)collect(call, c, m, coefficients) * (double)call->members / (double)models;
    }
    if (terms == 0)
        return;
    call->demand.seconds += sk_work_seconds(SK_WORK_VALUE, terms * (nodes + 2 * MOST_PROBE_NODES));
    call->demand.bytes +=
        sizeof(double) * (nodes + 2 * MOST_PROBE_NODES * (1 + fmin(terms, 2 * DEGREES)));
}
