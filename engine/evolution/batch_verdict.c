/* The checks of a member that has arrived at a scale. */
#include "engine/evolution/batch.h"

#include "engine/evolution/checks/pointwise.h"
#include "engine/evolution/checks/resolution.h"
#include "engine/evolution/checks/roughness.h"
#include "engine/evolution/summary.h"
#include "engine/numeric/vector.h"

/* Relative to the largest: a flavor below this is judged as if it had this size. */
#define SMALLEST_FLAVOR 1e-3

/* Evolving downward, or further up than the meshes were made for, sharpens a GPD. */
static bool may_sharpen(const sk_path *path) {
    return sk_is_downward(path) || path->tau > 0.3;
}

/* Returns the worst tail of an evolved member over its tolerance. */
static double inspect_evolved(sk_batch *batch, size_t scale, size_t member) {
    const skew_plan *plan = batch->plan;
    const sk_shape *shape = &batch->shape;
    const double *fields = batch->evolved + member * shape->stride;
    double sizes[SKEW_COMPONENTS] = {0}, largest_quark = 0, excess = 0;
    for (size_t c = sk_first_component(shape); c <= shape->quarks; c++) {
        const double *measure = plan->measure[sk_parton_of((int)c)];
        sk_parities parts = sk_parities_of(shape, fields, c);
        sizes[c] = fmax(sk_vector_peak(measure, parts.mixing, shape->stride),
                        parts.lone ? sk_vector_peak(measure, parts.lone, shape->stride) : 0);
        largest_quark = c == SKEW_GLUON ? 0 : fmax(largest_quark, sizes[c]);
    }
    /* Two loops hand the cusp of the largest flavor on to the smallest, where it counts for more.
     */
    double share = plan->order == SKEW_NLO ? SMALLEST_FLAVOR : 1;
    for (size_t c = sk_first_component(shape); c <= shape->quarks; c++) {
        sk_subject subject = sk_batch_subject(batch, member, c);
        sk_parities parts = sk_parities_of(shape, fields, c);
        double size = c == SKEW_GLUON ? sizes[c] : fmax(sizes[c], share * largest_quark);
        double allowed = plan->inspector.tail_tolerance * size;
        double tail = fmax(sk_worst_tail(plan, subject.parton, parts.mixing),
                           parts.lone ? sk_worst_tail(plan, subject.parton, parts.lone) : 0);
        if (tail > excess * allowed)
            excess = tail / allowed;
        if (tail > allowed)
            sk_note_result(&subject, scale, SKEW_WARNING_UNRESOLVED,
                           sk_worst_place(plan, subject.parton, parts, size));
    }
    return excess;
}

static void note_drifts(sk_batch *batch, size_t scale, size_t member, const skew_summary *summary) {
    for (size_t slot = 0; slot < SKEW_COMPONENTS; slot++) {
        sk_subject subject = sk_batch_subject(batch, member, slot);
        double drift = summary->sum_rules[slot].drift;
        if (drift > batch->plan->inspector.drift_tolerance)
            sk_note_result(&subject, scale, SKEW_WARNING_SUM_RULE_DRIFT, (sk_place){NAN, drift});
    }
}

static void note_inactive_flavors(sk_batch *batch, size_t scale, size_t member) {
    const sk_path *path = &batch->paths[scale];
    size_t active = 0;
    for (int l = 0; l < path->leg_count; l++)
        active = (size_t)path->legs[l].nf > active ? (size_t)path->legs[l].nf : active;
    for (size_t c = active + 1; active > 0 && c <= batch->shape.quarks; c++) {
        sk_subject subject = sk_batch_subject(batch, member, c);
        if (batch->sizes[member * SKEW_COMPONENTS + c] > 0)
            sk_note_result(&subject, scale, SKEW_WARNING_INACTIVE_FLAVOR, (sk_place){NAN, NAN});
    }
}

static void diagnose(sk_batch *batch, size_t scale, size_t member, double excess,
                     const skew_summary *summary) {
    size_t in_batch = batch->first_member + member;
    if (sk_batch_wants_roughness(batch))
        batch->diagnosis
            ->cff_rough[(batch->first_scale + scale) * batch->input->members + in_batch] =
            sk_form_factor_is_rough(batch->plan, &batch->paths[scale],
                                    batch->blur + member * SK_PARTONS,
                                    fmax(excess, batch->excess[member]), summary);
    for (size_t c = 0; c <= batch->shape.quarks && batch->plan->inspector.coverage.stops_short;
         c++) {
        const double *input = sk_batch_input(batch, (int)c, member);
        const double *out = batch->results[scale].values[c];
        sk_subject subject = sk_batch_subject(batch, member, c);
        if (input && out)
            sk_check_range(&subject, scale, batch->sampler, input,
                           out + in_batch * batch->sampler->count);
    }
}

void sk_batch_judge(sk_batch *batch, size_t scale, size_t member, skew_summary *summary) {
    skew_result *result = &batch->results[scale];
    const double *input[SKEW_COMPONENTS];
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        input[c] = sk_batch_input(batch, c, member);
    if (sk_summary_judge(batch->plan, &batch->paths[scale], input, summary))
        note_drifts(batch, scale, member, summary);
    if (batch->shape.layout == SKEW_FLAVORS)
        note_inactive_flavors(batch, scale, member);
    double poison = 0 * summary->cff_re + 0 * summary->cff_im;
    for (int slot = 0; slot < SKEW_COMPONENTS; slot++)
        poison += 0 * summary->sum_rules[slot].after + 0 * summary->sum_rules[slot].drift;
    batch->overflowed |= isnan(poison);
    if (result->summaries)
        result->summaries[batch->first_member + member] = *summary;
    bool sharpens = batch->plan->inspector.tail_count > 0 && may_sharpen(&batch->paths[scale]);
    double excess = sharpens ? inspect_evolved(batch, scale, member) : 0;
    if (batch->diagnosis)
        diagnose(batch, scale, member, excess, summary);
}
