#include "engine/calls/evolve/assumed_grid.h"

#include "engine/calls/evolve/log_grid_guess.h"

#define DETAIL                                                                                     \
    "No \"grid\" was given, so the values were taken to lie on the log grid, but they do not "     \
    "look like a GPD on it. Give their x as \"grid\": {\"x\": [...]}, or, if they do lie on it, "  \
    "\"grid\": {\"kind\": \"log\"}."

/* A batch is on one grid, so its first members tell. */
enum { MEMBERS_LOOKED_AT = 3 };

static bool warn_if_unlike(const sk_evolve_call *call, skew_component c, size_t member) {
    size_t nodes = skew_grid_size(call->grid), origin = nodes - 2 * (size_t)call->grid->n - 1;
    sk_log_side side = {skew_grid_nodes(call->grid) + origin,
                        call->values.values[c] + member * nodes + origin, 1, call->grid->n};
    for (; side.direction >= (origin > 0 ? -1 : 1); side.direction -= 2) {
        int node = sk_unlike_log_grid(&side);
        if (node < 0)
            continue;
        sk_warning warning = sk_warning_of(SK_WARN_GRID_ASSUMED, DETAIL);
        warning.component = skew_component_name(call->gpd->layout, c);
        warning.member = call->batch ? member : SK_NO_INDEX;
        warning.x = side.x[node * side.direction];
        sk_warn(&call->session->warnings, warning);
        return true;
    }
    return false;
}

void sk_check_assumed_grid(const sk_evolve_call *call) {
    if (!call->grid_assumed)
        return;
    for (size_t member = 0; member < call->members && member < MEMBERS_LOOKED_AT; member++) {
        for (size_t i = 0; i < call->component_count; i++) {
            skew_component c = call->components[i];
            if (call->gpd->components[c].values && warn_if_unlike(call, c, member))
                return;
        }
    }
}
