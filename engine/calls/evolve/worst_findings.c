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

void sk_worst_findings_warn(const sk_worst_findings *findings) {
    const sk_evolve_call *call = findings->call;
    for (int bit = 0; bit < SK_WARNING_BITS; bit++)
        for (size_t i = 0; findings->worst[bit] && i <= call->members; i++)
            if (findings->worst[bit][i].warning)
                sk_warn(&findings->call->session->warnings,
                        warning_for(call, &findings->worst[bit][i]));
}

double sk_worst_findings_bytes(size_t members) {
    return PLACED_CODES * sizeof(skew_finding) * ((double)members + 1);
}
