#include "api/routes/accuracy/polynomials.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In the error measure: the most that a grid may cost at x = xi without a word. */
#define TOLERANCE 1e-2

/* Members of a batch mostly share their degrees, so the first few stand for the rest. */
enum { PROBE_DIGITS = 4, MOST_MEMBERS = 8 };

/* The terms are known everywhere, so their interpolation can be judged between the grid's nodes. */
typedef struct {
    api_outcome *outcome;
    const api_evolver *evolver;
    skew_grid *grid;
    skew_sampler *sampler;
    double *sampled, *exact, *interpolated;
} probe;

static bool has_terms(const api_component *component, size_t member) {
    for (size_t p = 0; p < api_component_parts(component, member); p++)
        if (api_component_part(component, member, p).kind == SKEW_PART_GEGENBAUER)
            return true;
    return false;
}

static skew_status open_probe(probe *at) {
    const api_request *request = at->outcome->request;
    skew_status status =
        skew_grid_create_graded(request->xi, request->layout, PROBE_DIGITS, 0, &at->grid);
    if (status != SKEW_OK)
        return status;
    size_t nodes = skew_grid_size(request->grid), count = skew_grid_size(at->grid);
    if (!(at->sampled = malloc((nodes + 2 * count) * sizeof(double))))
        return SKEW_ERROR_MEMORY;
    at->exact = at->sampled + nodes;
    at->interpolated = at->exact + count;
    return skew_sampler_create(api_cache_object(at->evolver->plan), skew_grid_nodes(at->grid),
                               count, &at->sampler);
}

static skew_status sample(const api_request *request, skew_component c, size_t member,
                          const skew_grid *grid, double *values) {
    skew_status status = SKEW_OK;
    memset(values, 0, skew_grid_size(grid) * sizeof *values);
    for (size_t p = 0; p < api_component_parts(&request->gpd[c], member) && status == SKEW_OK;
         p++) {
        skew_part part = api_component_part(&request->gpd[c], member, p);
        if (part.kind == SKEW_PART_GEGENBAUER)
            status =
                skew_part_add(&part, grid, request->spin, api_request_t(request, member), values);
    }
    return status;
}

/* The largest value in the error measure, and where it lies. */
static double peak(const skew_grid *grid, skew_component c, const double *values, double *place) {
    const double *x = skew_grid_nodes(grid);
    double largest = 0;
    for (size_t i = 0; i < skew_grid_size(grid); i++) {
        double size = fabs(values[i]) * (c == SKEW_GLUON ? 1 : fabs(x[i]) + skew_grid_xi(grid));
        *place = size > largest ? x[i] : *place;
        largest = fmax(largest, size);
    }
    return largest;
}

static void judge(const probe *at, skew_component c, size_t member) {
    const api_request *request = at->outcome->request;
    const double *whole = at->outcome->input.values[c] + member * skew_grid_size(request->grid);
    api_warning warning =
        api_warning_of(skew_warning_name(SKEW_WARNING_UNRESOLVED),
                       "The Gegenbauer terms are sampled on this grid, which has too few nodes in "
                       "|x| < xi for them. Add nodes there, or evolve those terms alone on the "
                       "graded grid and add the results.");
    double size =
        fmax(peak(request->grid, c, whole, &warning.x), peak(at->grid, c, at->exact, &warning.x));
    for (size_t i = 0; i < skew_grid_size(at->grid); i++)
        at->interpolated[i] -= at->exact[i];
    double miss = peak(at->grid, c, at->interpolated, &warning.x);
    if (miss <= TOLERANCE * size)
        return;
    warning.component = skew_component_name(request->layout, c);
    warning.member = request->batch ? member : API_NO_INDEX;
    warning.size = miss / size;
    api_warn(&at->outcome->warnings, warning);
}

static skew_status check(probe *at, skew_component c, size_t member) {
    const api_request *request = at->outcome->request;
    skew_status status = at->sampler ? SKEW_OK : open_probe(at);
    if (status != SKEW_OK ||
        (status = sample(request, c, member, request->grid, at->sampled)) != SKEW_OK ||
        (status = sample(request, c, member, at->grid, at->exact)) != SKEW_OK)
        return status;
    skew_input input = {.members = 1};
    skew_result result = {0};
    input.values[c] = at->sampled;
    result.values[c] = at->interpolated;
    status = skew_evolve(api_cache_object(at->evolver->plan), &request->evolution,
                         &request->evolution.q2_from, 1, &input, at->sampler, &result,
                         at->evolver->workspace);
    if (status == SKEW_OK)
        judge(at, c, member);
    return status;
}

skew_status api_check_polynomials(api_outcome *outcome, const api_evolver *evolver) {
    const api_request *request = outcome->request;
    if (request->grid_kind == API_GRADED_GRID)
        return SKEW_OK;
    probe at = {.outcome = outcome, .evolver = evolver};
    skew_status status = SKEW_OK;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t m = 0; m < request->gpd[c].model_sets && m < MOST_MEMBERS; m++)
            if (status == SKEW_OK && has_terms(&request->gpd[c], m))
                status = check(&at, c, m);
    free(at.sampled);
    skew_sampler_destroy(at.sampler);
    skew_grid_destroy(at.grid);
    return status;
}
