#include "engine/evolution/checks/findings.h"

static bool is_heard(const sk_findings *findings) {
    return findings->diagnosis && findings->diagnosis->report;
}

static void report(const sk_findings *findings, skew_finding finding) {
    finding.scale += findings->first_scale;
    if (is_heard(findings))
        findings->diagnosis->report(findings->diagnosis->context, &finding);
}

void sk_note_result(const sk_subject *subject, size_t scale, skew_warning warning, sk_place place) {
    subject->findings->results[scale].warnings |= warning;
    report(subject->findings, (skew_finding){warning, scale, subject->member, subject->component,
                                             place.x, place.size});
}

void sk_note_input(const sk_subject *subject, sk_directions directions, skew_warning warning,
                   sk_place place) {
    sk_findings *findings = subject->findings;
    findings->upward |= directions & SK_UPWARD ? warning : 0;
    findings->downward |= directions & SK_DOWNWARD ? warning : 0;
    for (size_t scale = 0; is_heard(findings) && scale < findings->scales; scale++)
        if (directions & (sk_is_downward(&findings->paths[scale]) ? SK_DOWNWARD : SK_UPWARD))
            sk_note_result(subject, scale, warning, place);
}

void sk_note_coverage(const skew_plan *plan, const sk_findings *findings) {
    const sk_coverage *coverage = &plan->inspector.coverage;
    if (coverage->warnings & SKEW_WARNING_UNRESOLVED)
        report(findings,
               (skew_finding){SKEW_WARNING_UNRESOLVED, 0, 0, SKEW_COMPONENTS, coverage->hole, NAN});
    if (coverage->warnings & SKEW_WARNING_NO_NODE_NEAR_XI)
        report(findings, (skew_finding){SKEW_WARNING_NO_NODE_NEAR_XI, 0, 0, SKEW_COMPONENTS,
                                        coverage->bare_cusp, NAN});
}

void sk_findings_close(const sk_findings *findings) {
    for (size_t scale = 0; scale < findings->scales; scale++)
        findings->results[scale].warnings |=
            sk_is_downward(&findings->paths[scale]) ? findings->downward : findings->upward;
}
