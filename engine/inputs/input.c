#include "engine/inputs/input.h"

skew_status sk_input_open(sk_input *input, const skew_gpd *gpd, size_t members,
                          const skew_evolution *evolution, const sk_input_context *context) {
    const sk_source *source = gpd->source;
    *input = (sk_input){gpd,
                        members,
                        {source, *context, gpd->spin, *evolution, NULL, NULL},
                        .most_parts = source ? SK_MOST_SOURCE_PARTS : 0,
                        .distinct = 1};
    for (const sk_component *component = gpd->components;
         component < gpd->components + SKEW_COMPONENTS; component++) {
        size_t most = 0;
        for (size_t m = 0; m < component->model_count; m++)
            most = component->models[m].count > most ? component->models[m].count : most;
        input->most_parts += most;
        input->distinct = component->model_sets > 1 ? members : input->distinct;
    }
    bool made =
        (input->parts = sk_arena_take(context->arena, input->most_parts * sizeof *input->parts));
    if (made && source)
        made =
            (input->reader.state = sk_arena_zeros(context->arena, 1, source->kind->reader_bytes)) &&
            sk_arena_defer(context->arena, source->kind->release, &input->reader);
    return made ? SKEW_OK : sk_refuse_memory(context->refusal);
}

static skew_status list_parts(sk_input *input, size_t member, double q2, bool outline) {
    const sk_source *source = input->gpd->source;
    input->count = 0;
    if (source && source->kind->parts(&input->reader, member % source->member_count, q2, outline,
                                      input->parts, &input->count) != SKEW_OK)
        return sk_gpd_claim_refusal(input->gpd, input->reader.context.refusal);
    input->source_count = input->count;
    for (size_t p = 0; source && p < input->count && source->factor_count > 0; p++)
        input->parts[p].factor *= source->factors[source->factor_count > 1 ? member : 0];
    for (int c = 0; c < SKEW_COMPONENTS; c++) {
        sk_model model = sk_model_of(&input->gpd->components[c], member);
        for (size_t p = 0; p < model.count; p++)
            input->parts[input->count++] = sk_model_part_of(&model.parts[p], member, q2);
    }
    return SKEW_OK;
}

skew_status sk_input_outline(sk_input *input, size_t member, double q2) {
    return list_parts(input, member, q2, true);
}

skew_status sk_input_load(sk_input *input, size_t member, double q2) {
    return list_parts(input, member, q2, false);
}

sk_demand sk_input_demand(const sk_input *input, double q2) {
    const sk_source *source = input->gpd->source;
    sk_demand demand =
        source && source->kind->demand ? source->kind->demand(source, q2) : (sk_demand){0};
    demand.seconds +=
        sk_work_seconds(SK_WORK_VALUE, 20 * (double)input->members * (double)input->most_parts);
    return demand;
}

skew_status sk_input_refuse(const sk_input *input, size_t member, size_t index, skew_status status,
                            double t, const char *t_field) {
    const sk_source *source = input->gpd->source;
    sk_refusal *refusal = input->reader.context.refusal;
    if (status == SKEW_ERROR_T)
        return sk_refuse(refusal, status, NULL, t_field, "Got t = %g. %s.", t,
                         skew_status_message(status));
    if (index < input->source_count && status != SKEW_ERROR_MEMORY && status != SKEW_ERROR_STOPPED)
        source->kind->refuse(&input->reader, member % source->member_count,
                             input->parts[index].part.component, status);
    else
        sk_refuse_status(refusal, status, "/gpd");
    return sk_gpd_claim_refusal(input->gpd, refusal);
}

void sk_input_warn(const sk_input *input, sk_source_use use, sk_warnings *warnings) {
    const sk_source *source = input->gpd->source;
    if (source && source->kind->warn)
        source->kind->warn(&input->reader, use, warnings);
}
