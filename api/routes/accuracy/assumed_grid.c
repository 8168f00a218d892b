#include "api/routes/accuracy/assumed_grid.h"

#include "api/routes/accuracy/likeness.h"

#define DETAIL                                                                                     \
    "No \"grid\" was given, so the values were taken to lie on the log grid, but they do not "     \
    "look like a GPD on it. Give their x as \"grid\": {\"x\": [...]}, or, if they do lie on it, "  \
    "\"grid\": {\"kind\": \"log\"}."

/* A batch is on one grid, so its first members tell. */
enum { MEMBERS_LOOKED_AT = 3 };

static bool warn_if_unlike(api_outcome *outcome, skew_component c, size_t member) {
    const api_request *request = outcome->request;
    size_t nodes = skew_grid_size(request->grid),
           origin = nodes - 2 * (size_t)request->grid_size - 1;
    api_log_side side = {skew_grid_nodes(request->grid) + origin,
                         outcome->input.values[c] + member * nodes + origin, 1,
                         (int)request->grid_size};
    for (; side.direction >= (origin > 0 ? -1 : 1); side.direction -= 2) {
        int node = api_unlike_log_grid(&side);
        if (node < 0)
            continue;
        sk_warning warning = sk_warning_of(SK_WARN_GRID_ASSUMED, DETAIL);
        warning.component = skew_component_name(request->layout, c);
        warning.member = request->batch ? member : SK_NO_INDEX;
        warning.x = side.x[node * side.direction];
        sk_warn(&outcome->warnings, warning);
        return true;
    }
    return false;
}

void api_check_assumed_grid(api_outcome *outcome) {
    const api_request *request = outcome->request;
    if (request->grid_named || request->grid_kind != API_LOG_GRID)
        return;
    for (size_t member = 0; member < request->members && member < MEMBERS_LOOKED_AT; member++) {
        for (size_t i = 0; i < request->component_count; i++) {
            skew_component c = request->components[i];
            if ((request->gpd[c].values || request->antiquarks[c].values) &&
                warn_if_unlike(outcome, c, member))
                return;
        }
    }
}
