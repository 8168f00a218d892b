#include "engine/calls/form_factors/warnings.h"

static bool is_strong(const sk_form_factor_call *call, double q2) {
    double alpha_s = 0;
    return skew_coupling_at(&call->reaction.evolution.coupling, q2, &alpha_s) == SKEW_OK &&
           alpha_s > 1;
}

/* The lowest at which the coupling is needed, for a point at this scale. */
static double lowest_scale(const sk_form_factor_call *call, double scale) {
    double lowest = fmin(scale, sk_renormalization_scale(&call->reaction, scale));
    return call->reaction.evolve ? fmin(lowest, call->gpds[0]->q2) : lowest;
}

static void warn_at(const sk_form_factor_call *call, sk_warning warning, size_t point) {
    warning.point = sk_point_number(call, point);
    sk_warn(&call->session->warnings, warning);
}

double sk_most_form_factor_warnings(const sk_form_factor_call *call) {
    int each = 1 + call->has_pdf + call->has_pion_pole +
               is_strong(call, lowest_scale(call, call->scales.low));
    return SK_WARNINGS_USUAL + (double)call->points.count * each;
}

static void warn_of_coupling(const sk_form_factor_call *call) {
    for (size_t point = 0; point < call->points.count; point++) {
        sk_warning warning = sk_warning_of_bit(SKEW_WARNING_LARGE_COUPLING);
        warning.q2 = lowest_scale(call, sk_point_scale(&call->reaction, &call->points, point));
        if (is_strong(call, warning.q2))
            warn_at(call, warning, point);
    }
}

/* A measured point can lie between the model's limits of t at q2_from and at its own Q^2. */
static void warn_of_lost_poles(const sk_form_factor_call *call) {
    const skew_points *points = &call->points;
    for (size_t point = 0; point < points->count; point++) {
        double xi = points->xi[point], t = call->t[point];
        if (!skew_gk16_has_pole(xi, t, sk_input_scale(call, point)) &&
            skew_gk16_has_pole(xi, t, points->q2[point]))
            warn_at(call,
                    sk_warning_of(
                        SK_WARN_PION_POLE_CUT,
                        "The model has its pion pole at this point's Q^2, but not at q2_from, "
                        "so the form factor lacks it. Start at the point's own Q^2."),
                    point);
    }
}

static void warn_of_inactive_flavors(const sk_form_factor_call *call) {
    const sk_reaction *reaction = &call->reaction;
    double q2 = reaction->evolve ? fmax(call->gpds[0]->q2, call->scales.low) : call->scales.low;
    for (int c = skew_evolution_flavors(&reaction->evolution, q2) + 1; c < SKEW_COMPONENTS; c++) {
        bool given = false;
        for (size_t g = 0; g < call->gpd_count; g++)
            given |= call->gpds[g]->components[c].model_sets > 0;
        sk_warning warning = sk_warning_of_bit(SKEW_WARNING_INACTIVE_FLAVOR);
        warning.component = skew_component_name(reaction->layout, (skew_component)c);
        if (given)
            sk_warn(&call->session->warnings, warning);
    }
}

static void warn_of_instability(const sk_form_factor_call *call) {
    const sk_process *process = call->reaction.process;
    size_t point = 0;
    while (point < call->points.count &&
           !process->is_unstable(fabs(call->points.xi[point]), call->points.q2[point]))
        point++;
    if (point < call->points.count)
        warn_at(call, sk_warning_of(SK_WARN_UNSTABLE_EXPANSION, process->instability), point);
}

void sk_warn_of_points(const sk_form_factor_call *call) {
    sk_range passed = sk_scales_passed(call);
    for (size_t g = 0; g < call->gpd_count && !call->rows; g++)
        sk_input_warn(
            &call->inputs[g],
            (sk_source_use){call->reaction.order, passed.low, passed.high, call->tolerance},
            &call->session->warnings);
    if (is_strong(call, lowest_scale(call, call->scales.low)))
        warn_of_coupling(call);
    if (call->has_pion_pole)
        warn_of_lost_poles(call);
    if (call->reaction.process->is_unstable)
        warn_of_instability(call);
    warn_of_inactive_flavors(call);
}

void sk_warn_of_error(const sk_form_factor_call *call, size_t point, size_t member, double size) {
    if (size <= call->tolerance)
        return;
    bool downward =
        sk_point_scale(&call->reaction, &call->points, point) < sk_input_scale(call, point);
    sk_warning warning =
        downward ? sk_warning_of(SK_WARN_NOISE_AMPLIFIED,
                                 "This form factor may lack the digits asked for, as evolving down "
                                 "amplifies fine structure. Start lower, or ask for more digits.")
                 : sk_warning_of(SK_WARN_UNRESOLVED,
                                 "This form factor may lack the digits asked for: the GPD is steep "
                                 "or has a sharp cusp at x = xi, or its terms cancel. More digits "
                                 "help, except with a cusp, which needs a larger b or smaller a.");
    warning.member = member;
    warning.size = fmin(size, 1e300);
    warn_at(call, warning, point);
}

void sk_warn_of_tail(const sk_form_factor_call *call, size_t point, double size) {
    if (!(size > call->tolerance))
        return;
    sk_warning warning = sk_warning_of(
        SK_WARN_BELOW_X_MIN, "A share of this form factor comes from below the set's smallest x, "
                             "where it is extrapolated. Trust it no further, or take a set that "
                             "reaches lower.");
    warning.size = fmin(size, 1e300);
    warn_at(call, warning, point);
}
