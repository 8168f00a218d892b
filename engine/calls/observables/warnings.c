#include "engine/calls/observables/warnings.h"

#include <string.h>

static const struct {
    unsigned finding;
    sk_warning_code code;
    const char *detail;
} FINDINGS[] = {
    {SK_HIGHER_TWIST, SK_WARN_HIGHER_TWIST,
     "Leading twist does not hold where -t > Q^2/2 or Q^2 < 1 GeV^2. Cut these points, or compare "
     "the schemes to see what that leaves open."},
    {SK_LEPTON_MASS, SK_WARN_LEPTON_MASS,
     "The photon runs nearly along a lepton, with 2 k.g below 1e-4 GeV^2 at the point's angle or "
     "within its harmonic. The lepton's mass matters there, and is neglected."},
    {SK_LONGITUDINAL, SK_WARN_BEAM_ENERGY_NEEDED,
     "Longitudinal photons give more than 1% of this cross section, and with no beam they count in "
     "full (epsilon = 1). Give beam_energy or s."},
    {SK_FEW_DIGITS, SK_WARN_UNRESOLVED,
     "These values may lack the digits asked for. Ask for more, and compare. If that does not "
     "help, "
     "the GPD has a sharp cusp at x = xi, or is evolved far downward."}};

typedef struct {
    const sk_observable_call *call;
    size_t *points;
    bool *named; /* for each point: whether a warning names it, as the first of a bin */
} merger;

static void warn_at(const merger *m, sk_warning warning, size_t count) {
    if (count == 0)
        return;
    warning.point = m->points[0];
    warning.points = m->points;
    warning.point_count = count;
    warning.member = SK_NO_INDEX;
    sk_warn(&m->call->session->warnings, warning);
}

static bool is_concerned(const merger *m, const sk_data_point *point, sk_warning_code code) {
    const sk_data_set *set = m->call->set;
    const sk_bin *bins = sk_bins_of(m->call);
    if (point->kind != SK_T_INTEGRAL)
        return m->named[bins[point->bin].point];
    const sk_data_node *nodes = (const sk_data_node *)set->nodes.items + point->first;
    /* Every integral passes the place where the model cuts its pole. */
    for (int i = 0; i < point->number && code != SK_WARN_PION_POLE_CUT; i++)
        if (m->named[bins[((const sk_series *)set->series.items)[nodes[i].series].bin].point])
            return true;
    return false;
}

static bool same_cause(const sk_warning *a, const sk_warning *b) {
    return a->code == b->code && a->component == b->component &&
           (a->point == SK_NO_INDEX) == (b->point == SK_NO_INDEX) &&
           (a->point != SK_NO_INDEX || strcmp(a->detail, b->detail) == 0);
}

/* Takes the first of a list, with all of its cause, off the list. */
static void merge_first(const merger *m, sk_warning **list) {
    const sk_observable_call *call = m->call;
    sk_warning merged = **list;
    memset(m->named, 0, call->columns.count * sizeof *m->named);
    for (sk_warning **link = list; *link;) {
        const sk_warning *other = *link;
        if (!same_cause(&merged, other)) {
            link = &(*link)->next;
            continue;
        }
        if (other->point != SK_NO_INDEX)
            m->named[other->point] = true;
        merged.size = fmax(merged.size, other->size);
        merged.q2 = fmin(merged.q2, other->q2);
        *link = other->next;
    }
    size_t count = 0;
    for (size_t point = 0; point < call->columns.count && merged.point != SK_NO_INDEX; point++)
        if (is_concerned(m, &sk_points_of(call)[point], merged.code))
            m->points[count++] = point;
    if (merged.point == SK_NO_INDEX)
        sk_warn(&call->session->warnings, merged);
    warn_at(m, merged, count);
}

skew_status sk_warn_of_observables(const sk_observable_call *call,
                                   const sk_prediction *prediction) {
    skew_session *session = call->session;
    unsigned findings = call->set->findings | prediction->all_findings;
    if (session->warnings.failed)
        return sk_refuse_memory(&session->refusal);
    if (!findings && !session->warnings.first)
        return SKEW_OK;
    merger m = {call, sk_session_take(session, call->columns.count, sizeof *m.points),
                sk_session_take(session, call->columns.count, sizeof *m.named)};
    if (!m.points || !m.named)
        return SKEW_ERROR_MEMORY;
    sk_warnings of_bins = session->warnings;
    session->warnings = (sk_warnings){0};
    while (of_bins.first)
        merge_first(&m, &of_bins.first);
    sk_warnings_free(&of_bins);
    for (size_t i = 0; i < sizeof FINDINGS / sizeof *FINDINGS; i++) {
        size_t count = 0;
        for (size_t point = 0; point < call->columns.count && findings & FINDINGS[i].finding;
             point++)
            if ((sk_points_of(call)[point].findings | prediction->findings[point]) &
                FINDINGS[i].finding)
                m.points[count++] = point;
        sk_warning warning = sk_warning_of(FINDINGS[i].code, FINDINGS[i].detail);
        warning.size = FINDINGS[i].finding == SK_FEW_DIGITS ? prediction->worst_error : NAN;
        warn_at(&m, warning, count);
    }
    return session->warnings.failed ? sk_refuse_memory(&session->refusal) : SKEW_OK;
}
