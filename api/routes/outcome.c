#include "api/routes/outcome.h"

skew_result *api_outcome_results(api_outcome *outcome, api_writer *writer) {
    const api_request *request = outcome->request;
    size_t values = request->members * request->points;
    skew_result *results = sk_arena_take(&outcome->arena, request->scales * sizeof *results);
    for (size_t s = 0; results && s < request->scales; s++) {
        results[s] = (skew_result){0};
        if (!(results[s].summaries =
                  sk_arena_take(&outcome->arena, request->members * sizeof(skew_summary))))
            return NULL;
        for (size_t i = 0; i < request->component_count; i++)
            if (!(results[s].values[request->components[i]] =
                      writer ? api_writer_take(writer, values)
                             : sk_arena_take(&outcome->arena, values * sizeof(double))))
                return NULL;
    }
    return results;
}
