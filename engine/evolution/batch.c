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

skew_status sk_pass_begin(sk_pass *pass, int steps) {
    const skew_plan *plan = pass->plan;
    skew_layout layout = plan->grid->layout;
    pass->sampler = pass->sampler ? pass->sampler : plan->on_grid;
    if (pass->sampler->fingerprint != plan->fingerprint)
        return SKEW_ERROR_ARGUMENT;
    pass->shape = (sk_shape){layout, 1, 1, plan->stride};
    for (size_t c = 0; c < SKEW_COMPONENTS; c++) {
        if (pass->input->values[c] && !skew_component_name(layout, (skew_component)c))
            return SKEW_ERROR_ARGUMENT;
        if (pass->input->values[c])
            pass->shape.quarks = larger(pass->shape.quarks, c);
    }
    for (size_t s = 0; s < pass->scales; s++) {
        const sk_path *path = &pass->paths[s];
        pass->downward |= is_downward(path);
        pass->results[s].alpha_s = path->alpha_to;
        pass->results[s].warnings = sk_inspect_path(plan, path, steps);
        for (int l = 0; l < path->leg_count && layout == SKEW_FLAVORS; l++)
            pass->shape.quarks = larger(pass->shape.quarks, (size_t)path->legs[l].nf);
    }
    return SKEW_OK;
}

void sk_pass_claim(sk_pass *pass, size_t members, sk_claim claims[SK_PASS_CLAIMS]) {
    members = larger(1, members < pass->input->members ? members : pass->input->members);
    pass->shape.members = pass->most_members = members;
    size_t line = larger(2 * pass->plan->stride,
                         larger(pass->sampler->count, (size_t)pass->plan->grid->count));
    claims[0] = (sk_claim){&pass->state, sk_state_size(&pass->shape)};
    claims[1] = (sk_claim){&pass->evolved, sk_state_size(&pass->shape)};
    claims[2] = (sk_claim){&pass->before, members * SKEW_COMPONENTS};
    claims[3] = (sk_claim){&pass->sizes, members * SKEW_COMPONENTS};
    for (int i = 0; i < 3; i++)
        claims[4 + i] = (sk_claim){&pass->lines[i], line};
}

skew_status sk_pass_inspect(sk_pass *pass, size_t first) {
    size_t left = pass->input->members - first;
    pass->first_member = first;
    pass->shape.members = left < pass->most_members ? left : pass->most_members;
    for (size_t member = 0; member < pass->shape.members; member++) {
        for (int c = 0; c <= (int)pass->shape.quarks; c++) {
            const double *values = sk_pass_input(pass, c, member);
            double size = values ? sk_inspect_input(pass->plan, sk_parton_of(c), values,
                                                    pass->downward, pass->lines[0], &pass->findings)
                                 : 0;
            if (!isfinite(size))
                return SKEW_ERROR_NOT_FINITE;
            pass->sizes[member * SKEW_COMPONENTS + (size_t)c] = size;
            if (size > 0 && c > pass->heaviest)
                pass->heaviest = c;
        }
    }
    return SKEW_OK;
}

/* Writes the part of that parity, keeping to what is known: zero at x = 1, and at 0 if it is odd.
 */
static void load_part(sk_pass *pass, sk_parton parton, const double *at_nodes, int parity,
                      double size, double *part) {
    const skew_plan *plan = pass->plan;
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
        pass->findings.upward |= SKEW_WARNING_UNRESOLVED;
        pass->findings.downward |= SKEW_WARNING_UNRESOLVED | SKEW_WARNING_NOISE_AMPLIFIED;
    }
}

void sk_pass_load(sk_pass *pass) {
    const skew_plan *plan = pass->plan;
    const sk_shape *shape = &pass->shape;
    for (size_t member = 0; member < shape->members; member++) {
        double *fields = pass->state + member * shape->stride;
        for (size_t c = sk_has_gluon(shape->layout) ? 0 : 1; c <= shape->quarks; c++) {
            sk_parton parton = sk_parton_of((int)c);
            int parity = plan->channels->parity[parton];
            double size = pass->sizes[member * SKEW_COMPONENTS + c];
            const double *values = sk_pass_input(pass, (int)c, member);
            if (values)
                values = sk_map_view(&plan->load[parton], values, pass->lines[0]);
            load_part(pass, parton, values, parity, size,
                      c == SKEW_GLUON ? fields : fields + sk_mixing_field(shape, c - 1));
            if (c != SKEW_GLUON && sk_has_lone_parts(shape->layout))
                load_part(pass, parton, values, -parity, size,
                          fields + sk_lone_field(shape, c - 1));
        }
        sk_summary_integrate(plan, shape, pass->state, member,
                             pass->before + member * SKEW_COMPONENTS);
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
static void write_values(sk_pass *pass, size_t c, size_t member, const double *change,
                         double *out) {
    const sk_shape *shape = &pass->shape;
    const skew_sampler *sampler = pass->sampler;
    sk_parton parton = sk_parton_of((int)c);
    if (c > shape->quarks || (c == SKEW_GLUON && !sk_has_gluon(shape->layout))) {
        memset(out, 0, sampler->count * sizeof *out);
        return;
    }
    const double *vector = c == SKEW_GLUON ? change : change + sk_mixing_field(shape, c - 1);
    if (c != SKEW_GLUON && sk_has_lone_parts(shape->layout)) {
        unfold(vector, change + sk_lone_field(shape, c - 1), pass->plan->channels->parity[parton],
               pass->plan->node_count, pass->lines[0]);
        vector = pass->lines[0];
    }
    const double *sampled = sk_map_view(&sampler->change[parton], vector, pass->lines[1]);
    const double *input = sk_pass_input(pass, (int)c, member);
    if (input)
        sk_vector_add(out, sk_map_view(&sampler->input[parton], input, pass->lines[2]), 1, sampled,
                      sampler->count);
    else
        memcpy(out, sampled, sampler->count * sizeof *out);
    pass->overflowed |= !sk_vector_is_finite(out, sampler->count);
}

/* Evolving downward, or further up than the meshes were made for, sharpens a GPD. */
static bool may_sharpen(const sk_path *path) {
    return is_downward(path) || path->tau > 0.3;
}

static bool is_resolved(const sk_pass *pass, size_t member) {
    const sk_shape *shape = &pass->shape;
    const double *fields = pass->evolved + member * shape->stride;
    double sizes[SK_PARTONS] = {0};
    for (size_t field = 0; field < sk_state_size(shape); field += sk_field_size(shape)) {
        sk_parton parton = sk_field_parton(shape, field);
        sizes[parton] = fmax(sizes[parton], sk_vector_peak(pass->plan->measure[parton],
                                                           fields + field, shape->stride));
    }
    for (size_t field = 0; field < sk_state_size(shape); field += sk_field_size(shape)) {
        sk_parton parton = sk_field_parton(shape, field);
        if (!sk_inspect_resolved(pass->plan, parton, fields + field, sizes[parton]))
            return false;
    }
    return true;
}

void sk_pass_arrive(void *context, size_t scale, const double *change) {
    sk_pass *pass = context;
    const sk_shape *shape = &pass->shape;
    skew_result *result = &pass->results[scale];
    sk_vector_add(pass->evolved, pass->state, 1, change, sk_state_size(shape));
    for (size_t member = 0; member < shape->members; member++) {
        size_t offset = (pass->first_member + member) * pass->sampler->count;
        for (size_t c = 0; c < SKEW_COMPONENTS; c++)
            if (result->values[c])
                write_values(pass, c, member, change + member * shape->stride,
                             result->values[c] + offset);
        if (may_sharpen(&pass->paths[scale]) && !is_resolved(pass, member))
            result->warnings |= SKEW_WARNING_UNRESOLVED;
        skew_summary summary;
        double after[SKEW_COMPONENTS];
        sk_summary_integrate(pass->plan, shape, pass->evolved, member, after);
        sk_summary_form_factor(pass->plan, shape, pass->evolved, member, &summary);
        for (size_t slot = 0; slot < SKEW_COMPONENTS; slot++) {
            summary.sum_rules[slot].before = pass->before[member * SKEW_COMPONENTS + slot];
            summary.sum_rules[slot].after = after[slot];
        }
        sk_pass_judge(pass, scale, member, &summary);
    }
}

void sk_pass_judge(sk_pass *pass, size_t scale, size_t member, skew_summary *summary) {
    skew_result *result = &pass->results[scale];
    const double *input[SKEW_COMPONENTS];
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        input[c] = sk_pass_input(pass, c, member);
    result->warnings |= sk_summary_judge(pass->plan, &pass->paths[scale], input, summary);
    double poison = 0 * summary->cff_re + 0 * summary->cff_im;
    for (int slot = 0; slot < SKEW_COMPONENTS; slot++)
        poison += 0 * summary->sum_rules[slot].after + 0 * summary->sum_rules[slot].drift;
    pass->overflowed |= isnan(poison);
    if (result->summaries)
        result->summaries[pass->first_member + member] = *summary;
}

static bool leaves_a_flavor_out(const sk_pass *pass, const sk_path *path) {
    for (int l = 0; l < path->leg_count; l++)
        if (path->legs[l].nf >= pass->heaviest)
            return false;
    return path->leg_count > 0;
}

skew_status sk_pass_end(sk_pass *pass) {
    for (size_t s = 0; s < pass->scales; s++) {
        if (leaves_a_flavor_out(pass, &pass->paths[s]))
            pass->results[s].warnings |= SKEW_WARNING_INACTIVE_FLAVOR;
        pass->results[s].warnings |=
            is_downward(&pass->paths[s]) ? pass->findings.downward : pass->findings.upward;
    }
    return pass->overflowed ? SKEW_ERROR_NOT_FINITE : SKEW_OK;
}
