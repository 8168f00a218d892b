/* Where the checks of a batch report: to the results' warnings, and to the caller's diagnosis. */
#ifndef SK_FINDINGS_H
#define SK_FINDINGS_H

#include "engine/plans/plan.h"
#include "engine/qcd/coupling.h"

typedef struct {
    const skew_diagnosis *diagnosis; /* may be NULL */
    const sk_path *paths;
    skew_result *results;
    size_t scales, first_scale;
    bool any_downward;
    unsigned upward, downward; /* the input's warnings, for results in that direction */
} sk_findings;

/* The component of a member that is being checked. */
typedef struct {
    const skew_plan *plan;
    sk_findings *findings;
    size_t member;
    skew_component component;
    sk_parton parton;
} sk_subject;

/* Its vectors in a state. Only a quark on [-1, 1] has a lone part. */
typedef struct {
    const double *mixing, *lone;
} sk_parities;

typedef struct {
    double x, size;
} sk_place;

typedef enum { SK_UPWARD = 1, SK_DOWNWARD = 2, SK_EITHER_WAY = 3 } sk_directions;

static inline bool sk_is_downward(const sk_path *path) {
    return path->leg_count > 0 && path->legs[0].q2_to < path->legs[0].q2_from;
}

void sk_note_input(const sk_subject *subject, sk_directions directions, skew_warning warning,
                   sk_place place);
void sk_note_result(const sk_subject *subject, size_t scale, skew_warning warning, sk_place place);
/* Gives the results the input's warnings. */
void sk_findings_close(const sk_findings *findings);
/* Reports where the grid's own warnings lie, as the first member's in the first result. */
void sk_note_coverage(const skew_plan *plan, const sk_findings *findings);

#endif
