/* What the members of a set show as they are used, and the warnings that follow. */
#ifndef SK_PDF_SETS_FINDINGS_H
#define SK_PDF_SETS_FINDINGS_H

#include "engine/skew/low_level.h"
#include "engine/support/warning_list.h"

/* Start from {0}. */
typedef struct {
    bool seen;
    double momenta[SKEW_COMPONENTS]; /* of the first member */
    bool left_out[SKEW_COMPONENTS];
    double shares[SKEW_COMPONENTS]; /* the largest from below the first knot */
    size_t share_members[SKEW_COMPONENTS];
    bool several; /* members, so that a warning names one */
    bool forward; /* at xi = 0 */
    double x_min;
} sk_set_findings;

/* Of a member whose quarks past `flavors` are left out. */
void sk_set_findings_note_member(sk_set_findings *findings, const skew_source *member, int flavors);
void sk_set_findings_note_share(sk_set_findings *findings, skew_component component, size_t member,
                                double share);
void sk_set_findings_warn(const sk_set_findings *findings, skew_spin spin, double tolerance,
                          sk_warnings *warnings);

#endif
