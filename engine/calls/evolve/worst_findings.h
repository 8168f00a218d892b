/* From the engine's findings to an answer's warnings: for each code and member the worst. */
#ifndef SK_WORST_FINDINGS_H
#define SK_WORST_FINDINGS_H

#include "engine/calls/evolve/call.h"

enum { SK_WARNING_BITS = 32 };

/* Start from the call and zeros. */
typedef struct {
    const sk_evolve_call *call;
    /* For each bit that was found: one for each member, and a last for the grid. */
    skew_finding *worst[SK_WARNING_BITS];
    bool failed; /* for want of memory */
} sk_worst_findings;

/* The `report` of a skew_diagnosis whose context is an sk_worst_findings. */
void sk_worst_findings_report(void *findings, const skew_finding *finding);
void sk_worst_findings_warn(const sk_worst_findings *findings);
/* The most that they take for so many members. */
double sk_worst_findings_bytes(size_t members);

#endif
