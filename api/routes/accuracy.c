#include "api/routes/accuracy.h"

#include "api/routes/accuracy/assumed_grid.h"
#include "api/routes/accuracy/inner_grid.h"
#include "api/routes/accuracy/places.h"
#include "api/routes/accuracy/polynomials.h"

#include <math.h>

bool api_accuracy_prepare(api_request *request, api_problem *problem) {
    return api_use_inner_grid(request) || api_fail_memory(problem);
}

void api_accuracy_demand(const api_request *request, api_demand *demand) {
    double gpds = (double)request->scales * (double)request->members;
    demand->other_bytes += api_places_bytes(request->members) + gpds * sizeof(bool);
    api_polynomials_demand(request, demand);
    if (!request->estimate_error)
        return;
    double numbers = (double)request->component_count * ((double)request->points + 1) + 1;
    api_evolver_demand(request, true, request->members, 1, demand);
    demand->other_bytes += gpds * (sizeof(double) * numbers + sizeof(skew_summary));
}

static skew_status evolve_rival(api_outcome *outcome, skew_result **results) {
    api_evolver evolver;
    skew_status status = api_evolver_open(&evolver, outcome->job, true);
    if (status == SKEW_OK)
        status = (*results = api_outcome_results(outcome, NULL))
                     ? api_evolver_run(&evolver, &outcome->input, *results)
                     : SKEW_ERROR_MEMORY;
    api_evolver_close(&evolver);
    return status;
}

static skew_status estimate_errors(api_outcome *outcome) {
    const api_request *request = outcome->request;
    size_t count = request->scales * (request->component_count + 1) * request->members;
    skew_result *rivals;
    double *error = outcome->errors = sk_arena_take(&outcome->arena, count * sizeof *error);
    skew_status status = error ? evolve_rival(outcome, &rivals) : SKEW_ERROR_MEMORY;
    for (size_t s = 0; s < request->scales && status == SKEW_OK; s++) {
        for (size_t i = 0; i < request->component_count; i++) {
            skew_component c = request->components[i];
            for (size_t at = 0; at < request->members * request->points; at += request->points)
                *error++ = skew_error_measure(request->xi, c, api_request_output_x(request),
                                              request->points, rivals[s].values[c] + at,
                                              outcome->results[s].values[c] + at);
        }
        const skew_summary *ours = outcome->results[s].summaries, *theirs = rivals[s].summaries;
        for (size_t m = 0; m < request->members; m++)
            *error++ = hypot(ours[m].cff_re - theirs[m].cff_re, ours[m].cff_im - theirs[m].cff_im);
    }
    return status;
}

skew_status api_accuracy_evolve(api_outcome *outcome, api_evolver *evolver) {
    const api_request *request = outcome->request;
    if (api_request_has_cff(request) &&
        !(outcome->rough =
              sk_arena_take(&outcome->arena, request->scales * request->members * sizeof(bool))))
        return SKEW_ERROR_MEMORY;
    api_places places = {.outcome = outcome};
    skew_diagnosis diagnosis = {api_places_report, &places, request->points_asked, outcome->rough};
    skew_status status =
        api_evolver_diagnose(evolver, &outcome->input, outcome->results, &diagnosis);
    if (status != SKEW_OK || places.failed)
        return status != SKEW_OK ? status : SKEW_ERROR_MEMORY;
    api_check_assumed_grid(outcome);
    api_places_warn(&places);
    status = api_check_polynomials(outcome, evolver);
    return status == SKEW_OK && request->estimate_error ? estimate_errors(outcome) : status;
}
