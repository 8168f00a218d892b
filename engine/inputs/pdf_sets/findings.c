#include "engine/inputs/pdf_sets/findings.h"

#include "engine/support/refusal.h"

#include <math.h>
#include <stdio.h>

/* Below their thresholds, fits leave noise in heavy quarks: up to 1e-4 of the light quarks' peak.
 */
#define NOISE 1e-3

static double peak_of(const skew_part *part) {
    double peak = 0;
    for (size_t i = 0; i < part->pdf.count; i++)
        peak = fmax(peak, fabs(part->pdf.values[i]));
    return peak;
}

/* The integral of x f, by the trapezoidal rule. A sea counts for the quark and the antiquark. */
static double momentum_of(const skew_part *part) {
    const skew_pdf *pdf = &part->pdf;
    double sum = 0;
    for (size_t i = 0; i + 1 < pdf->count; i++)
        sum += pdf->values[i] * (pdf->x[i + 1] - pdf->x[i > 0 ? i - 1 : 0]) / 2;
    return part->model.sea ? 2 * sum : sum;
}

void sk_set_findings_note_member(sk_set_findings *findings, const skew_source *member,
                                 int flavors) {
    const skew_part *end = member->parts + member->count;
    double active = 0; /* the peak of those quarks, which come first */
    for (const skew_part *part = member->parts; part < end; part++) {
        if (!findings->seen) {
            findings->momenta[part->component] += momentum_of(part);
            findings->x_min = part->pdf.x[0];
        }
        if ((int)part->component > flavors)
            findings->left_out[part->component] |= peak_of(part) > NOISE * active;
        else if (part->component != SKEW_GLUON && (int)end[-1].component > flavors)
            active = fmax(active, peak_of(part));
    }
    findings->seen = true;
}

void sk_set_findings_note_share(sk_set_findings *findings, skew_component component, size_t member,
                                double share) {
    if (share > findings->shares[component]) {
        findings->shares[component] = share;
        findings->share_members[component] = member;
    }
}

/* Nothing in a set says whether it is polarized, but its numbers can be plainly of one kind. */
static void check_spin(const sk_set_findings *findings, skew_spin spin, sk_warnings *warnings) {
    double total = 0, least = 0;
    for (int c = 0; c < SKEW_COMPONENTS; c++) {
        total += findings->momenta[c];
        least = fmin(least, findings->momenta[c]);
    }
    if (spin == SKEW_UNPOLARIZED && total < 0.5 && least < -0.005)
        sk_warn(warnings, sk_warning_of(SK_WARN_SET_SPIN,
                                        "A parton of this set carries negative momentum, so the "
                                        "set looks polarized. If it is, say so in \"spin\"."));
    if (spin != SKEW_UNPOLARIZED && fabs(total - 1) < 0.05 && least > -0.005)
        sk_warn(warnings, sk_warning_of(SK_WARN_SET_SPIN,
                                        "The partons of this set carry all the momentum, so the "
                                        "set looks unpolarized. If it is, leave \"spin\" out."));
}

void sk_set_findings_warn(const sk_set_findings *findings, skew_spin spin, double tolerance,
                          sk_warnings *warnings) {
    check_spin(findings, spin, warnings);
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        sk_warning warning =
            sk_warning_of(SK_WARN_SET_FLAVORS,
                          "The set has this quark at q2_from, but it is not among the active "
                          "flavors there, so it is left out. Raise \"flavors\" to take it.");
        warning.component = skew_component_name(SKEW_FLAVORS, c);
        if (findings->left_out[c])
            sk_warn(warnings, warning);
        if (findings->shares[c] <= tolerance)
            continue;
        char detail[SK_DETAIL_MAX];
        if (findings->forward)
            snprintf(detail, sizeof detail,
                     "The grid reaches below the set's smallest x, %g. Values there, and the sums, "
                     "rest on an extrapolation; those above do not. Start the grid at that x.",
                     findings->x_min);
        else
            snprintf(
                detail, sizeof detail,
                "A share of %.1e of the input comes from below the set's smallest x, %g, where "
                "the set says nothing and is extrapolated. Trust the result no further, or take "
                "a set that reaches lower.",
                findings->shares[c], findings->x_min);
        warning.code = SK_WARN_BELOW_X_MIN;
        warning.detail = detail;
        warning.size = findings->shares[c];
        warning.member = findings->several ? findings->share_members[c] : SK_NO_INDEX;
        sk_warn(warnings, warning);
    }
}
