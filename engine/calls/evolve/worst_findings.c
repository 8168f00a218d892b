#include "engine/calls/evolve/worst_findings.h"

#include <math.h>
#include <string.h>

/* Of the engine's warnings, so many can have a place at once. */
#define PLACED_CODES 9.0
#define LARGEST_SIZE 1e30

/* Further digits mean nothing, and would let rounding choose between equal findings. */
static double to_two_digits(double size) {
    if (!(size > 1 / LARGEST_SIZE))
        return size;
    size = fmin(size, LARGEST_SIZE);
    double exponent = floor(log10(size)) - 1, unit = pow(10, fabs(exponent));
    return exponent < 0 ? round(size * unit) / unit : round(size / unit) * unit;
}

/* The engine reports in no fixed order, so ties go to the first scale and component. */
static bool is_worse(const skew_finding *one, const skew_finding *other) {
    if (one->warning == SKEW_WARNING_BELOW_ERROR && fabs(one->x) != fabs(other->x))
        return fabs(one->x) < fabs(other->x);
    if (one->size > other->size || one->size < other->size)
        return one->size > other->size;
    return one->scale != other->scale ? one->scale < other->scale
                                      : one->component < other->component;
}

void sk_worst_findings_report(void *context, const skew_finding *finding) {
    sk_worst_findings *findings = context;
    size_t members = findings->call->members, bytes = (members + 1) * sizeof *finding;
    skew_finding **worst = findings->worst;
    for (unsigned bit = finding->warning; bit > 1; bit >>= 1)
        worst++;
    if (!*worst && (*worst = sk_arena_take(&findings->call->session->arena, bytes)))
        memset(*worst, 0, bytes);
    findings->failed |= !*worst;
    if (!*worst)
        return;
    skew_finding rounded = *finding;
    rounded.size = to_two_digits(finding->size);
    skew_finding *kept =
        *worst + (finding->component == SKEW_COMPONENTS ? members : finding->member);
    if (!kept->warning || is_worse(&rounded, kept))
        *kept = rounded;
}

static sk_warning warning_for(const sk_evolve_call *call, const skew_finding *finding) {
    const unsigned of_input = SKEW_WARNING_ENDPOINT_NOT_ZERO | SKEW_WARNING_SYMMETRY_VIOLATED;
    sk_warning warning = sk_warning_of_bit(finding->warning);
    warning.x = finding->x;
    warning.size = finding->size;
    if (finding->component == SKEW_COMPONENTS)
        return warning;
    /* The momentum and the axial sum, in the gluon's slot, belong to all components. */
    bool of_all = finding->warning == SKEW_WARNING_SUM_RULE_DRIFT &&
                  finding->component == SKEW_GLUON && call->gpd->spin != SKEW_TRANSVERSITY;
    warning.component = of_all ? NULL : skew_component_name(call->gpd->layout, finding->component);
    warning.member = call->batch ? finding->member : SK_NO_INDEX;
    if (call->scales > 1 && !(finding->warning & of_input))
        warning.q2 = call->q2_to[finding->scale];
    return warning;
}

/* Of a member's input, in the error measure at xi = 0. */
static double peak_of(const sk_evolve_call *call, size_t member) {
    size_t nodes = skew_grid_size(call->grid);
    const double *x = skew_grid_nodes(call->grid);
    double peak = 0;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        for (size_t i = 0; call->values.values[c] && i < nodes; i++) {
            double height =
                fabs((c == SKEW_GLUON ? 1 : x[i]) * call->values.values[c][member * nodes + i]);
            peak = height > peak ? height : peak;
        }
    }
    return peak;
}

/* Densities at all b are one picture, so errors count against the peak of the whole, and the worst
 * member stands for the rest. At each x that peak lies at the smallest b. */
static void keep_worst_density(const sk_evolve_call *call, skew_warning warning,
                               skew_finding *found) {
    const unsigned of_resolution =
        SKEW_WARNING_UNRESOLVED | SKEW_WARNING_SUM_RULE_DRIFT | SKEW_WARNING_BELOW_ERROR;
    double highest = 0, least_b = INFINITY;
    for (size_t m = 0; m < call->members; m++) {
        highest = fmax(highest, peak_of(call, m));
        least_b = fmin(least_b, sk_member_b(call, m));
    }
    int digits = skew_grid_digits(call->grid);
    double most = !(warning & of_resolution)                         ? 0
                  : digits > 0 && warning == SKEW_WARNING_UNRESOLVED ? pow(10, -digits)
                                                                     : 1e-3;
    skew_finding worst = {0};
    for (size_t m = 0; m < call->members; m++) {
        double share = !found[m].warning                     ? 0
                       : warning == SKEW_WARNING_BELOW_ERROR ? sk_member_b(call, m) == least_b
                                                             : peak_of(call, m) / highest;
        double size = share * (isnan(found[m].size) ? 1 : found[m].size);
        if (size > most) {
            most = size;
            worst = found[m];
        }
        found[m].warning = 0;
    }
    found[0] = worst;
    for (size_t s = 0; s < call->scales; s++)
        call->results[s].warnings &= ~(warning & of_resolution);
}

void sk_worst_findings_warn(const sk_worst_findings *findings) {
    const sk_evolve_call *call = findings->call;
    for (int bit = 0; bit < SK_WARNING_BITS; bit++) {
        if (findings->worst[bit] && call->densities.b)
            keep_worst_density(call, (skew_warning)(1U << bit), findings->worst[bit]);
        for (size_t i = 0; findings->worst[bit] && i <= call->members; i++)
            if (findings->worst[bit][i].warning)
                sk_warn(&call->session->warnings, warning_for(call, &findings->worst[bit][i]));
    }
}

double sk_worst_findings_bytes(size_t members) {
    return PLACED_CODES * sizeof(skew_finding) * ((double)members + 1);
}
