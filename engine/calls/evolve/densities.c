#include "engine/calls/evolve/densities.h"

skew_status sk_densities_check(const sk_evolve_call *call, double *least_b) {
    const double *b = call->densities.b;
    sk_refusal *refusal = &call->session->refusal;
    const char *fault =
        !b ? (call->densities.derivative ? "This is the derivative of a density by b^2, so it "
                                           "needs \"b_fm\". Give that, or leave it out."
                                         : NULL)
        : skew_grid_xi(call->grid) != 0
            ? "A GPD is a density in the transverse plane only at xi = 0. Set \"xi\" to 0."
        : call->t ? "A density is an integral over all t, so \"b_fm\" takes the place of \"t\". "
                    "Leave one out."
        : sk_gpd_has_values(call->gpd) ? "Values hold at one t, but a density needs all t. Give "
                                         "the GPD as a model or a source."
                                       : NULL;
    if (fault)
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_value", b ? "/b_fm" : "/b_derivative",
                         "%s", fault);
    *least_b = INFINITY;
    for (size_t i = 0; b && (i == 0 || i < call->t_count); i++) {
        if (!(b[i] >= 0 && b[i] <= SK_LARGEST_IMPACT_PARAMETER))
            return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_value",
                             sk_field_at("/b_fm/%zu", i).text,
                             "Expected a distance from the centre of 0 to %g fm, but got %g.",
                             SK_LARGEST_IMPACT_PARAMETER, b[i]);
        *least_b = fmin(*least_b, b[i]);
    }
    return SKEW_OK;
}

skew_status sk_add_density(sk_density_profiles *last, const sk_evolve_call *call,
                           const sk_part *part, size_t member, const double *forward,
                           double *values) {
    size_t nodes = skew_grid_size(call->grid);
    double b = sk_member_b(call, member);
    if (!last->log_x) {
        if (!(last->log_x = sk_session_take(call->session, 2 * nodes, sizeof(double))))
            return SKEW_ERROR_MEMORY;
        for (size_t i = 0; i < nodes; i++)
            last->log_x[i] = -log(fabs(skew_grid_nodes(call->grid)[i]));
    }
    if (!last->profile || last->b != b || !sk_densities_alike(&last->part, part)) {
        last->profile = last->log_x + nodes;
        last->part = *part;
        last->b = b;
        sk_density_profile(part, b, call->densities.derivative, last->log_x, nodes, last->profile);
    }
    for (size_t i = 0; i < nodes; i++)
        values[i] += part->factor * last->profile[i] * forward[i];
    return sk_session_poll(call->session);
}
