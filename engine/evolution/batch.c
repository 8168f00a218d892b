#include "engine/evolution/batch.h"

#include "engine/evolution/summary.h"
#include "engine/numeric/vector.h"

#include <string.h>

static bool is_downward(const sk_path *path) {
    return path->leg_count > 0 && path->legs[0].q2_to < path->legs[0].q2_from;
}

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
    for (size_t s = 0; s < batch->scales; s++) {
        const sk_path *path = &batch->paths[s];
        batch->downward |= is_downward(path);
        batch->results[s].alpha_s = path->alpha_to;
        batch->results[s].warnings = sk_inspect_path(plan, path, steps);
        for (int l = 0; l < path->leg_count && layout == SKEW_FLAVORS; l++)
            batch->shape.quarks = larger(batch->shape.quarks, (size_t)path->legs[l].nf);
    }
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
    for (int i = 0; i < 3; i++)
        claims[4 + i] = (sk_claim){&batch->lines[i], line};
}

skew_status sk_batch_inspect(sk_batch *batch, size_t first) {
    size_t left = batch->input->members - first;
    batch->first_member = first;
    batch->shape.members = left < batch->most_members ? left : batch->most_members;
    for (size_t member = 0; member < batch->shape.members; member++) {
        for (int c = 0; c <= (int)batch->shape.quarks; c++) {
            const double *values = sk_batch_input(batch, c, member);
            double size = values
                              ? sk_inspect_input(batch->plan, sk_parton_of(c), values,
                                                 batch->downward, batch->lines[0], &batch->findings)
                              : 0;
            if (!isfinite(size))
                return SKEW_ERROR_NOT_FINITE;
            batch->sizes[member * SKEW_COMPONENTS + (size_t)c] = size;
            if (size > 0 && c > batch->heaviest)
                batch->heaviest = c;
        }
    }
    return SKEW_OK;
}

/* Writes the part of that parity, keeping to what is known: zero at x = 1, and at 0 if it is odd.
 */
static void load_part(sk_batch *batch, sk_parton parton, const double *at_nodes, int parity,
                      double size, double *part) {
    const skew_plan *plan = batch->plan;
    size_t count = plan->node_count;
    if (!at_nodes)
        memset(part, 0, count * sizeof *part);
    else if (sk_grid_has_negative_x(plan->grid))
        sk_vector_add(part, at_nodes, parity, at_nodes + count, count);
    else
        memcpy(part, at_nodes, count * sizeof *part);
    memset(part + count - 1, 0, (plan->stride - count + 1) * sizeof *part);
    if (parity < 0 && plan->grid->xi > 0)
        part[0] = 0;
    if (parton == SK_GLUON && sk_grid_has_negative_x(plan->grid))
        sk_vector_add(part, part, -0.5, part, count);
    if (!sk_inspect_resolved(plan, parton, part, size)) {
        batch->findings.upward |= SKEW_WARNING_UNRESOLVED;
        batch->findings.downward |= SKEW_WARNING_UNRESOLVED | SKEW_WARNING_NOISE_AMPLIFIED;
    }
}

void sk_batch_load(sk_batch *batch) {
    const skew_plan *plan = batch->plan;
    const sk_shape *shape = &batch->shape;
    for (size_t member = 0; member < shape->members; member++) {
        double *fields = batch->state + member * shape->stride;
        for (size_t c = sk_has_gluon(shape->layout) ? 0 : 1; c <= shape->quarks; c++) {
            sk_parton parton = sk_parton_of((int)c);
            int parity = plan->channels->parity[parton];
            double size = batch->sizes[member * SKEW_COMPONENTS + c];
            const double *values = sk_batch_input(batch, (int)c, member);
            if (values)
                values = sk_sparse_view(&plan->load[parton], values, batch->lines[0]);
            load_part(batch, parton, values, parity, size,
                      c == SKEW_GLUON ? fields : fields + sk_mixing_field(shape, c - 1));
            if (c != SKEW_GLUON && sk_has_lone_parts(shape->layout))
                load_part(batch, parton, values, -parity, size,
                          fields + sk_lone_field(shape, c - 1));
        }
        sk_summary_integrate(plan, shape, batch->state, member,
                             batch->before + member * SKEW_COMPONENTS);
    }
}

SK_VECTORISED static void unfold(const double *mixing, const double *lone, double parity,
                                 size_t count, double *unfolded) {
#pragma omp simd
    for (size_t j = 0; j < count; j++) {
        unfolded[j] = (mixing[j] + lone[j]) / 2;
        unfolded[count + j] = parity * (mixing[j] - lone[j]) / 2;
    }
}

/* `change` points at the member's vector in the first field. */
static void write_values(sk_batch *batch, size_t c, size_t member, const double *change,
                         double *out) {
    const sk_shape *shape = &batch->shape;
    const skew_sampler *sampler = batch->sampler;
    sk_parton parton = sk_parton_of((int)c);
    if (c > shape->quarks || (c == SKEW_GLUON && !sk_has_gluon(shape->layout))) {
        memset(out, 0, sampler->count * sizeof *out);
        return;
    }
    const double *vector = c == SKEW_GLUON ? change : change + sk_mixing_field(shape, c - 1);
    if (c != SKEW_GLUON && sk_has_lone_parts(shape->layout)) {
        unfold(vector, change + sk_lone_field(shape, c - 1), batch->plan->channels->parity[parton],
               batch->plan->node_count, batch->lines[0]);
        vector = batch->lines[0];
    }
    const double *sampled = sk_sparse_view(&sampler->change[parton], vector, batch->lines[1]);
    const double *input = sk_batch_input(batch, (int)c, member);
    if (input)
        sk_vector_add(out, sk_sparse_view(&sampler->input[parton], input, batch->lines[2]), 1,
                      sampled, sampler->count);
    else
        memcpy(out, sampled, sampler->count * sizeof *out);
    batch->overflowed |= !sk_vector_is_finite(out, sampler->count);
}

/* Evolving downward, or further up than the meshes were made for, sharpens a GPD. */
static bool may_sharpen(const sk_path *path) {
    return is_downward(path) || path->tau > 0.3;
}

static bool is_resolved(const sk_batch *batch, size_t member) {
    const sk_shape *shape = &batch->shape;
    const double *fields = batch->evolved + member * shape->stride;
    double sizes[SK_PARTONS] = {0};
    for (size_t field = 0; field < sk_state_size(shape); field += sk_field_size(shape)) {
        sk_parton parton = sk_field_parton(shape, field);
        sizes[parton] = fmax(sizes[parton], sk_vector_peak(batch->plan->measure[parton],
                                                           fields + field, shape->stride));
    }
    for (size_t field = 0; field < sk_state_size(shape); field += sk_field_size(shape)) {
        sk_parton parton = sk_field_parton(shape, field);
        if (!sk_inspect_resolved(batch->plan, parton, fields + field, sizes[parton]))
            return false;
    }
    return true;
}

void sk_batch_arrive(void *context, size_t scale, const double *change) {
    sk_batch *batch = context;
    const sk_shape *shape = &batch->shape;
    skew_result *result = &batch->results[scale];
    sk_vector_add(batch->evolved, batch->state, 1, change, sk_state_size(shape));
    for (size_t member = 0; member < shape->members; member++) {
        size_t offset = (batch->first_member + member) * batch->sampler->count;
        for (size_t c = 0; c < SKEW_COMPONENTS; c++)
            if (result->values[c])
                write_values(batch, c, member, change + member * shape->stride,
                             result->values[c] + offset);
        if (may_sharpen(&batch->paths[scale]) && !is_resolved(batch, member))
            result->warnings |= SKEW_WARNING_UNRESOLVED;
        skew_summary summary;
        double after[SKEW_COMPONENTS];
        sk_summary_integrate(batch->plan, shape, batch->evolved, member, after);
        sk_summary_form_factor(batch->plan, shape, batch->evolved, member, &summary);
        for (size_t slot = 0; slot < SKEW_COMPONENTS; slot++) {
            summary.sum_rules[slot].before = batch->before[member * SKEW_COMPONENTS + slot];
            summary.sum_rules[slot].after = after[slot];
        }
        sk_batch_judge(batch, scale, member, &summary);
    }
}

void sk_batch_judge(sk_batch *batch, size_t scale, size_t member, skew_summary *summary) {
    skew_result *result = &batch->results[scale];
    const double *input[SKEW_COMPONENTS];
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        input[c] = sk_batch_input(batch, c, member);
    result->warnings |= sk_summary_judge(batch->plan, &batch->paths[scale], input, summary);
    double poison = 0 * summary->cff_re + 0 * summary->cff_im;
    for (int slot = 0; slot < SKEW_COMPONENTS; slot++)
        poison += 0 * summary->sum_rules[slot].after + 0 * summary->sum_rules[slot].drift;
    batch->overflowed |= isnan(poison);
    if (result->summaries)
        result->summaries[batch->first_member + member] = *summary;
}

static bool leaves_a_flavor_out(const sk_batch *batch, const sk_path *path) {
    for (int l = 0; l < path->leg_count; l++)
        if (path->legs[l].nf >= batch->heaviest)
            return false;
    return path->leg_count > 0;
}

skew_status sk_batch_end(sk_batch *batch) {
    for (size_t s = 0; s < batch->scales; s++) {
        if (leaves_a_flavor_out(batch, &batch->paths[s]))
            batch->results[s].warnings |= SKEW_WARNING_INACTIVE_FLAVOR;
        batch->results[s].warnings |=
            is_downward(&batch->paths[s]) ? batch->findings.downward : batch->findings.upward;
    }
    return batch->overflowed ? SKEW_ERROR_NOT_FINITE : SKEW_OK;
}
