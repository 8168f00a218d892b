/* From a state's change to the caller's results. */
#include "engine/evolution/batch.h"

#include "engine/evolution/checks/pointwise.h"
#include "engine/evolution/summary.h"
#include "engine/numeric/vector.h"

#include <float.h>
#include <string.h>

SK_VECTORISED static void unfold(sk_parities parts, double parity, size_t count, double *unfolded) {
#pragma omp simd
    for (size_t j = 0; j < count; j++) {
        unfolded[j] = (parts.mixing[j] + parts.lone[j]) / 2;
        unfolded[count + j] = parity * (parts.mixing[j] - parts.lone[j]) / 2;
    }
}

/* out = a + b; false unless all of it is finite. */
SK_VECTORISED static bool add_finite(const double *a, const double *b, size_t count, double *out) {
    long overflows = 0;
#pragma omp simd reduction(| : overflows)
    for (size_t i = 0; i < count; i++) {
        out[i] = a[i] + b[i];
        overflows |= !(fabs(out[i]) <= DBL_MAX);
    }
    return overflows == 0;
}

static void write_values(sk_batch *batch, sk_parton parton, const double *input, sk_parities change,
                         double *out) {
    const skew_plan *plan = batch->plan;
    const skew_sampler *sampler = batch->sampler;
    if (change.lone)
        unfold(change, plan->channels->parity[parton], plan->node_count, batch->lines[0]);
    const double *sampled = sk_sparse_view(
        &sampler->change[parton], change.lone ? batch->lines[0] : change.mixing, batch->lines[1]);
    if (!input) {
        memcpy(out, sampled, sampler->count * sizeof *out);
        batch->overflowed |= !sk_vector_is_finite(out, sampler->count);
        return;
    }
    const double *start = sk_sparse_view(&sampler->input[parton], input, batch->lines[2]);
    batch->overflowed |= !add_finite(start, sampled, sampler->count, out);
    for (size_t i = 0; plan->inspector.bumps && sampler->spots && i < sampler->count; i++)
        out[i] +=
            sk_batch_bump_height(batch) *
            sk_error_bump(plan, parton, input, sampler->spots[i].bump, sampler->spots[i].x < 0);
}

/* `change` is a whole state's. */
static void write_component(sk_batch *batch, size_t scale, size_t member, size_t c,
                            const double *change) {
    const sk_shape *shape = &batch->shape;
    const skew_sampler *sampler = batch->sampler;
    double *out = batch->results[scale].values[c] + (batch->first_member + member) * sampler->count;
    if (c > shape->quarks || c < sk_first_component(shape)) {
        memset(out, 0, sampler->count * sizeof *out);
        return;
    }
    const double *input = sk_batch_input(batch, (int)c, member);
    sk_parities parts = sk_parities_of(shape, change + member * shape->stride, c);
    write_values(batch, sk_parton_of((int)c), input, parts, out);
    if (batch->diagnosis && batch->diagnosis->pointwise && sampler->spots) {
        sk_subject subject = sk_batch_subject(batch, member, c);
        sk_parities start = sk_parities_of(shape, batch->state + member * shape->stride, c);
        sk_check_points(&subject, scale, sampler, input, start, parts, out);
    }
}

void sk_batch_arrive(void *context, size_t scale, const double *change) {
    sk_batch *batch = context;
    const sk_shape *shape = &batch->shape;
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
        sk_batch_judge(batch, scale, member, &summary);
        if (batch->observer)
            batch->observer->see(
                batch->observer->context,
                &(sk_evolved_member){batch, &batch->paths[scale], batch->first_scale + scale,
                                     batch->first_member + member, member, &summary});
    }
}
