#include "engine/evolution/batch.h"

#include "engine/evolution/checks/roughness.h"
#include "engine/evolution/warnings.h"

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

skew_status sk_batch_begin(sk_batch *batch, const sk_path *paths, int steps) {
    batch->paths = paths;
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
                                    .scales = batch->scales,
                                    .first_scale = batch->first_scale};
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

skew_status sk_batch_inspect(sk_batch *batch, size_t first) {
    size_t left = batch->input->members - first;
    batch->first_member = first;
    batch->shape.members = left < batch->most_members ? left : batch->most_members;
    for (size_t member = 0; member < batch->shape.members; member++) {
        double *blur = batch->blur + member * SK_PARTONS;
        batch->excess[member] = blur[SK_QUARK] = blur[SK_GLUON] = 0;
        for (size_t c = 0; c <= batch->shape.quarks; c++) {
            const double *values = sk_batch_input(batch, (int)c, member);
            sk_subject subject = sk_batch_subject(batch, member, c);
            double size = values ? sk_inspect_input(&subject, values, batch->lines[0]) : 0;
            if (!isfinite(size))
                return SKEW_ERROR_NOT_FINITE;
            batch->sizes[member * SKEW_COMPONENTS + c] = size;
            if (values && sk_batch_wants_roughness(batch))
                blur[subject.parton] += sk_form_factor_blur(&subject, values);
        }
    }
    return SKEW_OK;
}

skew_status sk_batch_end(sk_batch *batch) {
    sk_findings_close(&batch->findings);
    return batch->overflowed ? SKEW_ERROR_NOT_FINITE : SKEW_OK;
}
