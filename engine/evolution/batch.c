#include "engine/evolution/batch.h"

#include "engine/evolution/checks/pointwise.h"
#include "engine/evolution/checks/resolution.h"
#include "engine/evolution/checks/roughness.h"
#include "engine/evolution/summary.h"
#include "engine/evolution/warnings.h"
#include "engine/numeric/vector.h"

#include <string.h>

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

skew_status sk_batch_begin(sk_batch *batch, int steps) {
    const skew_plan *plan = batch->plan;
    skew_layout layout = plan->grid->layout;
    batch->sampler = batch->sampler ? batch->sampler : plan->on_grid;
    if (batch->sampler->fingerprint != plan->fingerprint)
        return SKEW_ERROR_ARGUMENT;
    batch->shape = (sk_shape){layout, 1, 1, plan->stride};
    for (size_t c = 0; c < SKEW_COMPONENTS; c++) {
        if (batch->input->values[c] && !skew_component_name(layout, (skew_component)c))
            return SKEW_ERROR_ARGUMENT;
        if (batch->input->values[c])
            batch->shape.quarks = larger(batch->shape.quarks, c);
    }
    batch->findings = (sk_findings){.diagnosis = batch->diagnosis,
                                    .paths = batch->paths,
                                    .results = batch->results,
                                    .scales = batch->scales};
    for (size_t s = 0; s < batch->scales; s++) {
        const sk_path *path = &batch->paths[s];
        batch->findings.any_downward |= sk_is_downward(path);
        batch->results[s].alpha_s = path->alpha_to;
        batch->results[s].warnings = sk_inspect_path(plan, path, steps);
        for (int l = 0; l < path->leg_count && layout == SKEW_FLAVORS; l++)
            batch->shape.quarks = larger(batch->shape.quarks, (size_t)path->legs[l].nf);
    }
    if (batch->scales > 0)
        sk_note_coverage(plan, &batch->findings);
    return SKEW_OK;
}

void sk_batch_claim(sk_batch *batch, size_t members, sk_claim claims[SK_BATCH_CLAIMS]) {
    members = larger(1, members < batch->input->members ? members : batch->input->members);
    batch->shape.members = batch->most_members = members;
    size_t line = larger(2 * batch->plan->stride,
                         larger(batch->sampler->count, (size_t)batch->plan->grid->count));
    claims[0] = (sk_claim){&batch->state, sk_state_size(&batch->shape)};
    claims[1] = (sk_claim){&batch->evolved, sk_state_size(&batch->shape)};
    claims[2] = (sk_claim){&batch->before, members * SKEW_COMPONENTS};
    claims[3] = (sk_claim){&batch->sizes, members * SKEW_COMPONENTS};
    claims[4] = (sk_claim){&batch->excess, members};
    claims[5] = (sk_claim){&batch->blur, members * SK_PARTONS};
    for (int i = 0; i < 3; i++)
        claims[6 + i] = (sk_claim){&batch->lines[i], line};
}

static sk_subject subject_of(sk_batch *batch, size_t member, size_t c) {
    return (sk_subject){batch->plan, &batch->findings, batch->first_member + member,
                        (skew_component)c, sk_parton_of((int)c)};
}

static bool wants_roughness(const sk_batch *batch) {
    return batch->diagnosis && batch->diagnosis->cff_rough;
}

skew_status sk_batch_inspect(sk_batch *batch, size_t first) {
    size_t left = batch->input->members - first;
    batch->first_member = first;
    batch->shape.members = left < batch->most_members ? left : batch->most_members;
    for (size_t member = 0; member < batch->shape.members; member++) {
        double *blur = batch->blur + member * SK_PARTONS;
        batch->excess[member] = blur[SK_QUARK] = blur[SK_GLUON] = 0;
        for (size_t c = 0; c <= batch->shape.quarks; c++) {
            const double *values = sk_batch_input(batch, (int)c, member);
            sk_subject subject = subject_of(batch, member, c);
            double size = values ? sk_inspect_input(&subject, values, batch->lines[0]) : 0;
            if (!isfinite(size))
                return SKEW_ERROR_NOT_FINITE;
            batch->sizes[member * SKEW_COMPONENTS + c] = size;
            if (values && wants_roughness(batch))
                blur[subject.parton] += sk_form_factor_blur(&subject, values);
        }
    }
    return SKEW_OK;
}

/* A rival reads the input as far off as it may be. The bumps have the parity that mixes. */
static double rival_bump(const skew_plan *plan, sk_parton parton, const double *values,
                         sk_bump bump, bool negative) {
    return bump.shape[parton] * (negative ? plan->channels->parity[parton] : 1) *
           sk_doubt_height(&plan->inspector.doubts[bump.doubt], parton, values);
}

/* A component at the plan's nodes, unfolded. */
static const double *at_nodes(sk_batch *batch, sk_parton parton, const double *values) {
    const skew_plan *plan = batch->plan;
    const double *loaded = sk_sparse_view(&plan->load[parton], values, batch->lines[0]);
    if (!plan->inspector.bumps)
        return loaded;
    for (size_t j = 0; j < plan->load[parton].rows; j++)
        batch->lines[0][j] = loaded[j] + rival_bump(plan, parton, values, plan->inspector.bumps[j],
                                                    j >= plan->node_count);
    return batch->lines[0];
}

/* Writes the part of that parity, keeping to what is known: zero at x = 1, and at 0 if it is odd.
 * Returns its worst tail. */
static double load_part(const skew_plan *plan, sk_parton parton, const double *unfolded, int parity,
                        double *part) {
    size_t count = plan->node_count;
    if (!unfolded) {
        memset(part, 0, plan->stride * sizeof *part);
        return 0;
    }
    if (sk_grid_has_negative_x(plan->grid))
        sk_vector_add(part, unfolded, parity, unfolded + count, count);
    else
        memcpy(part, unfolded, count * sizeof *part);
    memset(part + count - 1, 0, (plan->stride - count + 1) * sizeof *part);
    if (parity < 0 && plan->grid->xi > 0)
        part[0] = 0;
    if (parton == SK_GLUON && sk_grid_has_negative_x(plan->grid))
        sk_vector_add(part, part, -0.5, part, count);
    return sk_worst_tail(plan, parton, part);
}

/* A member's vectors of one component in a state; `fields` points at that in the first field. */
static sk_parts parts_of(const sk_shape *shape, const double *fields, size_t c) {
    if (c == SKEW_GLUON)
        return (sk_parts){fields, NULL};
    return (sk_parts){fields + sk_mixing_field(shape, c - 1),
                      sk_has_lone_parts(shape->layout) ? fields + sk_lone_field(shape, c - 1)
                                                       : NULL};
}

static size_t first_component(const sk_shape *shape) {
    return sk_has_gluon(shape->layout) ? SKEW_GLUON : SKEW_QUARK;
}

static void load_component(sk_batch *batch, size_t member, size_t c) {
    const skew_plan *plan = batch->plan;
    const sk_shape *shape = &batch->shape;
    sk_parton parton = sk_parton_of((int)c);
    int parity = plan->channels->parity[parton];
    double *fields = batch->state + member * shape->stride;
    const double *values = sk_batch_input(batch, (int)c, member);
    const double *unfolded = values ? at_nodes(batch, parton, values) : NULL;
    double tail = load_part(plan, parton, unfolded, parity,
                            c == SKEW_GLUON ? fields : fields + sk_mixing_field(shape, c - 1));
    if (c != SKEW_GLUON && sk_has_lone_parts(shape->layout))
        tail = fmax(
            tail, load_part(plan, parton, unfolded, -parity, fields + sk_lone_field(shape, c - 1)));
    double size = batch->sizes[member * SKEW_COMPONENTS + c];
    double allowed = plan->inspector.tail_tolerance * size;
    if (tail > batch->excess[member] * allowed)
        batch->excess[member] = tail / allowed;
    if (tail > allowed) {
        sk_subject subject = subject_of(batch, member, c);
        sk_place place = sk_worst_place(plan, parton, parts_of(shape, fields, c), size);
        sk_note_input(&subject, SK_EITHER_WAY, SKEW_WARNING_UNRESOLVED, place);
        sk_note_input(&subject, SK_DOWNWARD, SKEW_WARNING_NOISE_AMPLIFIED, place);
    }
}

void sk_batch_load(sk_batch *batch) {
    const sk_shape *shape = &batch->shape;
    for (size_t member = 0; member < shape->members; member++) {
        for (size_t c = first_component(shape); c <= shape->quarks; c++)
            load_component(batch, member, c);
        sk_summary_integrate(batch->plan, shape, batch->state, member,
                             batch->before + member * SKEW_COMPONENTS);
    }
}

SK_VECTORISED static void unfold(sk_parts parts, double parity, size_t count, double *unfolded) {
#pragma omp simd
    for (size_t j = 0; j < count; j++) {
        unfolded[j] = (parts.mixing[j] + parts.lone[j]) / 2;
        unfolded[count + j] = parity * (parts.mixing[j] - parts.lone[j]) / 2;
    }
}

static void write_values(sk_batch *batch, sk_parton parton, const double *input, sk_parts change,
                         double *out) {
    const skew_plan *plan = batch->plan;
    const skew_sampler *sampler = batch->sampler;
    if (change.lone)
        unfold(change, plan->channels->parity[parton], plan->node_count, batch->lines[0]);
    const double *sampled = sk_sparse_view(
        &sampler->change[parton], change.lone ? batch->lines[0] : change.mixing, batch->lines[1]);
    if (input)
        sk_vector_add(out, sk_sparse_view(&sampler->input[parton], input, batch->lines[2]), 1,
                      sampled, sampler->count);
    else
        memcpy(out, sampled, sampler->count * sizeof *out);
    for (size_t i = 0; input && plan->inspector.bumps && sampler->spots && i < sampler->count; i++)
        out[i] += rival_bump(plan, parton, input, sampler->spots[i].bump, sampler->spots[i].x < 0);
    batch->overflowed |= !sk_vector_is_finite(out, sampler->count);
}

/* `change` is a whole state's. */
static void write_component(sk_batch *batch, size_t scale, size_t member, size_t c,
                            const double *change) {
    const sk_shape *shape = &batch->shape;
    const skew_sampler *sampler = batch->sampler;
    double *out = batch->results[scale].values[c] + (batch->first_member + member) * sampler->count;
    if (c > shape->quarks || c < first_component(shape)) {
        memset(out, 0, sampler->count * sizeof *out);
        return;
    }
    const double *input = sk_batch_input(batch, (int)c, member);
    sk_parts parts = parts_of(shape, change + member * shape->stride, c);
    write_values(batch, sk_parton_of((int)c), input, parts, out);
    if (batch->diagnosis && batch->diagnosis->pointwise && sampler->spots) {
        sk_subject subject = subject_of(batch, member, c);
        sk_parts start = parts_of(shape, batch->state + member * shape->stride, c);
        sk_check_points(&subject, scale, sampler, input, start, parts, out);
    }
}

/* Evolving downward, or further up than the meshes were made for, sharpens a GPD. */
static bool may_sharpen(const sk_path *path) {
    return sk_is_downward(path) || path->tau > 0.3;
}

/* Returns the worst tail of an evolved member over its tolerance. */
static double inspect_evolved(sk_batch *batch, size_t scale, size_t member) {
    const skew_plan *plan = batch->plan;
    const sk_shape *shape = &batch->shape;
    const double *fields = batch->evolved + member * shape->stride;
    double sizes[SK_PARTONS] = {0}, excess = 0;
    for (size_t field = 0; field < sk_state_size(shape); field += sk_field_size(shape)) {
        sk_parton parton = sk_field_parton(shape, field);
        sizes[parton] = fmax(sizes[parton],
                             sk_vector_peak(plan->measure[parton], fields + field, shape->stride));
    }
    for (size_t c = first_component(shape); c <= shape->quarks; c++) {
        sk_subject subject = subject_of(batch, member, c);
        sk_parts parts = parts_of(shape, fields, c);
        double size = sizes[subject.parton], allowed = plan->inspector.tail_tolerance * size;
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

void sk_batch_arrive(void *context, size_t scale, const double *change) {
    sk_batch *batch = context;
    const sk_shape *shape = &batch->shape;
    bool sharpens = batch->plan->inspector.tail_count > 0 && may_sharpen(&batch->paths[scale]);
    sk_vector_add(batch->evolved, batch->state, 1, change, sk_state_size(shape));
    for (size_t member = 0; member < shape->members; member++) {
        for (size_t c = 0; c < SKEW_COMPONENTS; c++)
            if (batch->results[scale].values[c])
                write_component(batch, scale, member, c, change);
        skew_summary summary;
        double after[SKEW_COMPONENTS];
        sk_summary_integrate(batch->plan, shape, batch->evolved, member, after);
        sk_summary_form_factor(batch->plan, shape, batch->evolved, member, &summary);
        sk_summary_add_one_loop(batch->plan, &batch->paths[scale], shape, batch->evolved, member,
                                &summary);
        for (size_t slot = 0; slot < SKEW_COMPONENTS; slot++) {
            summary.sum_rules[slot].before = batch->before[member * SKEW_COMPONENTS + slot];
            summary.sum_rules[slot].after = after[slot];
        }
        sk_batch_judge(batch, scale, member, sharpens ? inspect_evolved(batch, scale, member) : 0,
                       &summary);
    }
}

static void note_drifts(sk_batch *batch, size_t scale, size_t member, const skew_summary *summary) {
    for (size_t slot = 0; slot < SKEW_COMPONENTS; slot++) {
        sk_subject subject = subject_of(batch, member, slot);
        double drift = summary->sum_rules[slot].drift;
        if (drift > batch->plan->inspector.drift_tolerance)
            sk_note_result(&subject, scale, SKEW_WARNING_SUM_RULE_DRIFT, (sk_place){NAN, drift});
    }
}

static void note_inactive_flavors(sk_batch *batch, size_t scale, size_t member) {
    const sk_path *path = &batch->paths[scale];
    size_t active = 0;
    for (int l = 0; l < path->leg_count; l++)
        active = larger(active, (size_t)path->legs[l].nf);
    for (size_t c = active + 1; active > 0 && c <= batch->shape.quarks; c++) {
        sk_subject subject = subject_of(batch, member, c);
        if (batch->sizes[member * SKEW_COMPONENTS + c] > 0)
            sk_note_result(&subject, scale, SKEW_WARNING_INACTIVE_FLAVOR, (sk_place){NAN, NAN});
    }
}

static void diagnose(sk_batch *batch, size_t scale, size_t member, double excess,
                     const skew_summary *summary) {
    size_t in_batch = batch->first_member + member;
    if (wants_roughness(batch))
        batch->diagnosis->cff_rough[scale * batch->input->members + in_batch] =
            sk_form_factor_is_rough(batch->plan, &batch->paths[scale],
                                    batch->blur + member * SK_PARTONS,
                                    fmax(excess, batch->excess[member]), summary);
    for (size_t c = 0; c <= batch->shape.quarks && batch->plan->inspector.coverage.stops_short;
         c++) {
        const double *input = sk_batch_input(batch, (int)c, member);
        const double *out = batch->results[scale].values[c];
        sk_subject subject = subject_of(batch, member, c);
        if (input && out)
            sk_check_range(&subject, scale, batch->sampler, input,
                           out + in_batch * batch->sampler->count);
    }
}

void sk_batch_judge(sk_batch *batch, size_t scale, size_t member, double excess,
                    skew_summary *summary) {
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
    if (batch->diagnosis)
        diagnose(batch, scale, member, excess, summary);
}

skew_status sk_batch_end(sk_batch *batch) {
    sk_findings_close(&batch->findings);
    return batch->overflowed ? SKEW_ERROR_NOT_FINITE : SKEW_OK;
}
