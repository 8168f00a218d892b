#include "api/sources/state.h"

bool api_source_hold(struct api_source *source, size_t index, api_problem *problem) {
    const sk_selection *selection = &source->selection;
    sk_cache_entry **entry = &source->held[index % API_HELD];
    sk_refusal refusal;
    sk_cache_release(selection->set.cache, *entry);
    if (!(*entry = sk_slice_acquire(&selection->set, &selection->files[index],
                                    source->fields.evolution.q2_from, selection->keep, &refusal)))
        return api_fail_refusal(problem, &refusal);
    const sk_slice *slice = sk_cache_object(*entry);
    if (!source->findings.seen)
        source->qcd = slice->qcd;
    sk_set_findings_note_member(&source->findings, slice->source, source->flavors);
    return true;
}

bool api_source_shape(const struct api_source *source, skew_part *part) {
    const api_source_fields *fields = &source->fields;
    bool valence = part->component != SKEW_GLUON && !part->model.sea;
    part->model.b = valence ? fields->b_valence : fields->b_sea;
    part->t_slope = fields->t_slope;
    part->regge_slope = fields->regge_slope;
    return (int)part->component <= source->flavors;
}

size_t api_source_list(struct api_source *source, size_t index) {
    const sk_slice *slice = sk_cache_object(source->held[index % API_HELD]);
    size_t count = 0;
    for (size_t i = 0; i < slice->source->count; i++) {
        source->parts[count] = slice->source->parts[i];
        count += api_source_shape(source, &source->parts[count]);
    }
    return count;
}
