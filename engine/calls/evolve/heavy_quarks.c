#include "engine/calls/evolve/heavy_quarks.h"

#include "engine/evolution/summary.h"
#include "engine/qcd/heavy_quarks.h"

typedef enum { MISSING, BELOW_THRESHOLD, JUMP, HARMLESS } cause;

static const sk_warning_code CODES[SK_HEAVY_QUARK_CAUSES] = {
    SK_WARN_HEAVY_QUARK_MISSING, SK_WARN_HEAVY_QUARK_BELOW_THRESHOLD, SK_WARN_THRESHOLD_JUMP};

bool sk_heavy_quarks_matter(const sk_evolve_call *call) {
    bool two_loops = sk_whole(&call->session->settings, SK_SET_ORDER) == SKEW_NLO;
    bool variable = call->evolution.flavors == SKEW_VARIABLE_FLAVORS;
    return sk_evolve_has_form_factor(call) &&
           skew_evolution_flavors(&call->evolution, call->q2_high) >= SKEW_CHARM &&
           (call->gpd->layout == SKEW_FLAVORS
                ? two_loops || variable
                : call->gpd->layout == SKEW_SINGLET && two_loops && variable);
}

static double next_lower_scale(const sk_evolve_call *call, double q2) {
    double lower = 0;
    for (size_t s = 0; s < call->scales; s++)
        lower = call->q2_to[s] < q2 ? fmax(lower, call->q2_to[s]) : lower;
    return lower > 0 ? lower : q2;
}

static cause cause_of(const sk_evolve_call *call, const sk_evolved_member *seen,
                      skew_component flavor) {
    const skew_evolution *evolution = &call->evolution;
    const sk_batch *batch = seen->batch;
    bool flavors = call->gpd->layout == SKEW_FLAVORS;
    if ((int)flavor > seen->path->nf_to)
        return flavors && sk_heavy_quark_is_expected(evolution, flavor) ? BELOW_THRESHOLD
                                                                        : HARMLESS;
    bool lacking =
        flavor > batch->shape.quarks || batch->sizes[seen->place * SKEW_COMPONENTS + flavor] == 0;
    double q2 = call->q2_to[seen->scale];
    bool missing = flavors && lacking && sk_heavy_quark_is_expected(evolution, flavor);
    /* Both causes are the same gluon term. From q2_from up, the cure is that of the missing quark.
     */
    if (sk_heavy_quark_sets_in(evolution, flavor, call->q2_low, q2) &&
        (!missing || q2 < evolution->q2_from) &&
        sk_heavy_quark_sets_in(evolution, flavor, next_lower_scale(call, q2), q2))
        return JUMP;
    return missing ? MISSING : HARMLESS;
}

void sk_heavy_quarks_see(sk_heavy_quark_check *check, const sk_evolved_member *seen) {
    const sk_evolve_call *call = check->call;
    const sk_batch *batch = seen->batch;
    for (skew_component flavor = SKEW_CHARM; flavor < SKEW_COMPONENTS; flavor++) {
        cause found = cause_of(call, seen, flavor);
        if (found == HARMLESS)
            continue;
        double share = sk_summary_flavor_term(batch->plan, seen->path, &batch->shape,
                                              batch->evolved, seen->place, flavor) /
                       hypot(seen->summary->cff_re, seen->summary->cff_im);
        sk_warning *worst = &check->worst[found];
        if (!(share > fmax(SK_HEAVY_QUARK_SHARE, worst->size)))
            continue;
        *worst = sk_heavy_quark_warning(CODES[found], flavor, share);
        worst->member = call->batch ? seen->member : SK_NO_INDEX;
        worst->q2 = call->q2_to[seen->scale];
    }
}

void sk_heavy_quarks_warn(const sk_heavy_quark_check *check) {
    for (int i = 0; i < SK_HEAVY_QUARK_CAUSES; i++)
        if (check->worst[i].detail)
            sk_warn(&check->call->session->warnings, check->worst[i]);
}
