#include "api/routes/form_factors/doubts.h"

#include <math.h>

static bool is_strong(const api_request *request, double q2) {
    double alpha_s = 0;
    return skew_coupling_at(&request->evolution.coupling, q2, &alpha_s) == SKEW_OK && alpha_s > 1;
}

static bool has_pion_pole(const api_data_set *set) {
    for (size_t i = 0; i < set->example_count; i++)
        if (set->examples[i].kind == SKEW_PART_PION_POLE)
            return true;
    return false;
}

/* A measured point can lie between the model's limits of t at q2_from and at its own Q^2. */
static void warn_of_lost_poles(sk_warnings *warnings, const api_data_set *set) {
    const skew_points *points = &set->points;
    for (size_t point = 0; point < points->count; point++) {
        double xi = points->xi[point], t = set->t[point];
        sk_warning warning =
            sk_warning_of(SK_WARN_PION_POLE_CUT,
                          "The model has its pion pole at this point's Q^2, but not at q2_from, "
                          "so the form factor lacks it. Start at the point's own Q^2.");
        warning.point = point;
        if (skew_gk16_has_pole(xi, t, points->q2[point]) &&
            !skew_gk16_has_pole(xi, t, set->compton.evolution.q2_from))
            sk_warn(warnings, warning);
    }
}

double api_most_warnings(const api_request *request, const api_data_set *set) {
    return SK_WARNINGS_USUAL + (double)set->points.count * (1 + set->has_pdf + has_pion_pole(set) +
                                                            is_strong(request, request->q2_low));
}

void api_warn_of_request(sk_warnings *warnings, const api_request *request,
                         const api_data_set *set) {
    double from = request->evolution.q2_from;
    bool anywhere = is_strong(request, request->q2_low);
    for (size_t point = 0; point < set->points.count && anywhere; point++) {
        sk_warning warning = sk_warning_of_bit(SKEW_WARNING_LARGE_COUPLING);
        warning.point = point;
        warning.q2 = fmin(from, skew_compton_scale(&set->compton, &set->points, point));
        if (is_strong(request, warning.q2))
            sk_warn(warnings, warning);
    }
    if (has_pion_pole(set))
        warn_of_lost_poles(warnings, set);
    int active = skew_evolution_flavors(&request->evolution, fmax(from, set->lowest_scale));
    for (int c = active + 1; c < SKEW_COMPONENTS; c++) {
        sk_warning warning = sk_warning_of_bit(SKEW_WARNING_INACTIVE_FLAVOR);
        warning.component = skew_component_name(request->layout, (skew_component)c);
        if (request->gpd[c].model_sets > 0)
            sk_warn(warnings, warning);
    }
}

static void warn(sk_warnings *warnings, sk_warning warning, size_t point, double size) {
    warning.point = point;
    warning.size = fmin(size, 1e300);
    sk_warn(warnings, warning);
}

void api_warn_of_error(sk_warnings *warnings, const api_data_set *set, size_t point, size_t member,
                       double size) {
    if (size <= set->tolerance)
        return;
    bool downward =
        skew_compton_scale(&set->compton, &set->points, point) < set->compton.evolution.q2_from;
    sk_warning warning =
        downward ? sk_warning_of(SK_WARN_NOISE_AMPLIFIED,
                                 "This form factor may lack the digits asked for, as evolving down "
                                 "amplifies fine structure. Start lower, or ask for more digits.")
                 : sk_warning_of(SK_WARN_UNRESOLVED,
                                 "This form factor may lack the digits asked for: the GPD is steep "
                                 "or has a sharp cusp at x = xi, or its terms cancel. More digits "
                                 "help, except with a cusp, which needs a larger b or smaller a.");
    warning.member = member;
    warn(warnings, warning, point, size);
}

void api_warn_of_tail(sk_warnings *warnings, const api_data_set *set, size_t point, double size) {
    if (size > set->tolerance)
        warn(warnings,
             sk_warning_of(SK_WARN_BELOW_X_MIN,
                           "A share of this form factor comes from below the set's smallest x, "
                           "where it is extrapolated. Trust it no further, or take a set that "
                           "reaches lower."),
             point, size);
}
