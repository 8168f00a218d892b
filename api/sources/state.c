#include "api/sources/state.h"

bool api_source_hold(struct api_source *source, size_t index, api_problem *problem) {
    const api_selection *selection = &source->selection;
    api_cache_entry **entry = &source->held[index % API_HELD];
    api_cache_release(selection->set.cache, *entry);
    if (!(*entry = api_slice_acquire(&selection->set, &selection->files[index],
                                     source->fields.evolution.q2_from, selection->keep, problem)))
        return false;
    const api_slice *slice = api_cache_object(*entry);
    if (!source->findings.seen)
        source->qcd = slice->qcd;
    api_findings_note_member(&source->findings, slice->source, source->flavors);
    return true;
}

size_t api_source_list(struct api_source *source, size_t index) {
    const api_slice *slice = api_cache_object(source->held[index % API_HELD]);
    const api_source_fields *fields = &source->fields;
    size_t count = 0;
    for (size_t i = 0; i < slice->source->count; i++) {
        skew_part part = slice->source->parts[i];
        bool valence = part.component != SKEW_GLUON && !part.model.sea;
        part.model.b = valence ? fields->b_valence : fields->b_sea;
        part.t_slope = fields->t_slope;
        part.regge_slope = fields->regge_slope;
        if ((int)part.component <= source->flavors)
            source->parts[count++] = part;
    }
    return count;
}
