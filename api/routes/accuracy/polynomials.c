#include "api/routes/accuracy/polynomials.h"

#include <math.h>
#include <string.h>

/* In the error measure: the most that a grid may cost at x = xi without a word. */
#define TOLERANCE 1e-2
#define SECONDS_PER_VALUE 1e-9

enum { PROBE_DIGITS = 4, MOST_PROBE_NODES = 400, DEGREES = SKEW_GEGENBAUER_MAX + 1 };

/* The terms are known everywhere, so their interpolation can be judged between the grid's nodes.
 * A shape has the exact values at the probe's nodes, and then what interpolation adds to them. */
typedef struct {
    api_outcome *outcome;
    const api_evolver *evolver;
    skew_grid *grid;
    skew_sampler *sampler;
    double *sampled, *sum;
    double *shapes[2][DEGREES]; /* of each term with d = 1, for a quark and for the gluon */
} probe;

/* Adds a member's coefficients to those of each n, and returns how many it has. */
static size_t collect(const api_request *request, skew_component c, size_t member,
                      double coefficients[DEGREES]) {
    size_t count = 0;
    for (size_t p = 0; p < api_component_parts(&request->gpd[c], member); p++) {
        skew_part part = api_component_part(&request->gpd[c], member, p);
        for (size_t i = 0; i < part.gegenbauer_count; i++, count++)
            coefficients[part.gegenbauer[i].n] +=
                part.gegenbauer[i].d * exp(part.t_slope * api_request_t(request, member));
    }
    return count;
}

static double *take_zeros(probe *at, size_t count) {
    double *values = sk_arena_take(&at->outcome->arena, count * sizeof *values);
    return values ? memset(values, 0, count * sizeof *values) : NULL;
}

static skew_status open_probe(probe *at) {
    const api_request *request = at->outcome->request;
    skew_status status =
        skew_grid_create_graded(request->xi, request->layout, PROBE_DIGITS, 0, &at->grid);
    if (status != SKEW_OK)
        return status;
    size_t count = skew_grid_size(at->grid);
    if (!(at->sampled = take_zeros(at, skew_grid_size(request->grid))) ||
        !(at->sum = take_zeros(at, 2 * count)))
        return SKEW_ERROR_MEMORY;
    return skew_sampler_create(sk_cache_object(at->evolver->plan), skew_grid_nodes(at->grid), count,
                               &at->sampler);
}

static skew_status find_shape(probe *at, skew_component c, int n, double **shape) {
    const api_request *request = at->outcome->request;
    size_t count = skew_grid_size(at->grid);
    if (!(*shape = take_zeros(at, 2 * count)))
        return SKEW_ERROR_MEMORY;
    const skew_part part = {.kind = SKEW_PART_GEGENBAUER,
                            .component = c,
                            .gegenbauer = &(skew_gegenbauer){n, 1},
                            .gegenbauer_count = 1};
    skew_input input = {.members = 1};
    skew_result result = {0};
    input.values[c] = memset(at->sampled, 0, skew_grid_size(request->grid) * sizeof(double));
    result.values[c] = *shape + count;
    skew_status status = skew_part_add(&part, request->grid, request->spin, 0, at->sampled);
    if (status == SKEW_OK)
        status = skew_part_add(&part, at->grid, request->spin, 0, *shape);
    if (status == SKEW_OK)
        status = skew_evolve(sk_cache_object(at->evolver->plan), &request->evolution,
                             &request->evolution.q2_from, 1, &input, at->sampler, &result,
                             at->evolver->workspace);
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
    const api_request *request = at->outcome->request;
    const double *whole = at->outcome->input.values[c] + member * skew_grid_size(request->grid);
    sk_warning warning =
        sk_warning_of(SK_WARN_UNRESOLVED,
                      "The Gegenbauer terms are sampled on this grid, which has too few nodes in "
                      "|x| < xi for them. Add nodes there, or evolve those terms alone on the "
                      "graded grid and add the results.");
    double size =
        fmax(peak(request->grid, c, whole, &warning.x), peak(at->grid, c, at->sum, &warning.x));
    double miss = peak(at->grid, c, at->sum + skew_grid_size(at->grid), &warning.x);
    if (miss <= TOLERANCE * size)
        return;
    warning.component = skew_component_name(request->layout, c);
    warning.member = request->batch ? member : SK_NO_INDEX;
    warning.size = miss / size;
    sk_warn(&at->outcome->warnings, warning);
}

static skew_status check(probe *at, skew_component c, size_t member) {
    double coefficients[DEGREES] = {0};
    if (collect(at->outcome->request, c, member, coefficients) == 0)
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

skew_status api_check_polynomials(api_outcome *outcome, const api_evolver *evolver) {
    const api_request *request = outcome->request;
    if (request->grid_kind == API_GRADED_GRID)
        return SKEW_OK;
    probe at = {.outcome = outcome, .evolver = evolver};
    skew_status status = SKEW_OK;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t m = 0; request->gpd[c].models && m < request->members && status == SKEW_OK; m++)
            status = check(&at, c, m);
    skew_sampler_destroy(at.sampler);
    skew_grid_destroy(at.grid);
    return status;
}

void api_polynomials_demand(const api_request *request, api_demand *demand) {
    double terms = 0, nodes = (double)skew_grid_size(request->grid), coefficients[DEGREES] = {0};
    for (skew_component c = 0; c < SKEW_COMPONENTS && request->grid_kind != API_GRADED_GRID; c++) {
        size_t models = request->gpd[c].model_count;
        for (size_t m = 0; m < models; m++)
            terms += (double)collect(request, c, m, coefficients) * (double)request->members /
                     (double)models;
    }
    if (terms == 0)
        return;
    demand->seconds += SECONDS_PER_VALUE * terms * (nodes + 2 * MOST_PROBE_NODES);
    demand->other_bytes +=
        sizeof(double) * (nodes + 2 * MOST_PROBE_NODES * (1 + fmin(terms, 2 * DEGREES)));
}
