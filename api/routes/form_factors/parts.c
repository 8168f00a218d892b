#include "api/routes/form_factors/parts.h"

#include <math.h>
#include <string.h>

/* Each b of each component has rows of its own, and so has each Gegenbauer n. */
enum { MOST_SHAPES = 512, TERMS_PER_EFFORT = 10 };

static bool same_shape(const skew_part *a, const skew_part *b) {
    return a->kind == b->kind && a->component == b->component &&
           (a->kind == SKEW_PART_GEGENBAUER ? a->gegenbauer->n == b->gegenbauer->n
                                            : a->model.b == b->model.b);
}

/* False if there is no room. */
static bool note(api_data_set *set, skew_part part) {
    bool terms = part.kind == SKEW_PART_GEGENBAUER;
    size_t count = terms ? part.gegenbauer_count : 1;
    set->has_pdf |= part.kind == SKEW_PART_PDF;
    for (size_t i = 0; i < count; i++) {
        skew_part example = {part.kind, part.component, .model.b = terms ? 0 : part.model.b,
                             .gegenbauer = terms ? part.gegenbauer + i : NULL,
                             .gegenbauer_count = terms};
        size_t known = 0;
        while (known < set->example_count && !same_shape(&set->examples[known], &example))
            known++;
        if (known == MOST_SHAPES)
            return false;
        if (known == set->example_count)
            set->examples[set->example_count++] = example;
    }
    return true;
}

static size_t parts_of_models(const api_request *request, size_t member, skew_part *parts) {
    size_t count = 0;
    for (const api_component *own = request->gpd; own < request->gpd + SKEW_COMPONENTS; own++)
        for (size_t p = 0; own->model_sets > 0 && p < api_component_parts(own, member);
             p++, count++)
            if (parts)
                parts[count] = api_component_part(own, member, p);
    return count;
}

static double effort_of(const skew_part *parts, size_t count) {
    double effort = 0;
    for (size_t p = 0; p < count; p++)
        effort +=
            1 + (double)(parts[p].model.term_count + parts[p].gegenbauer_count) / TERMS_PER_EFFORT;
    return effort;
}

bool api_survey_parts(const api_field *root, api_request *request, api_data_set *set) {
    api_field gpd = api_member(root, "gpd");
    for (size_t member = 0; member < request->members; member++) {
        size_t count = API_MOST_SOURCE_PARTS + parts_of_models(request, member, NULL);
        set->most_parts = count > set->most_parts ? count : set->most_parts;
    }
    double shapes = API_MOST_SOURCE_PARTS + (double)request->members * (double)request->model_terms;
    skew_part *parts = api_request_take(request, &gpd, set->most_parts, sizeof *parts);
    if (!parts || !(set->examples = api_request_take(
                        request, &gpd, (size_t)fmin(shapes, MOST_SHAPES), sizeof *set->examples)))
        return false;
    size_t first = request->source ? api_source_examples(request->source, parts) : 0;
    for (size_t member = 0; member < request->members; member++) {
        size_t count = first + parts_of_models(request, member, parts + first);
        set->effort = fmax(set->effort, effort_of(parts, count));
        for (size_t p = member > 0 ? first : 0; p < count; p++)
            if (!note(set, parts[p]))
                return api_refuse(
                    &gpd, "limit_exceeded",
                    "Each b and each Gegenbauer n of each component needs rows of its "
                    "own, and a request may have %d of them. Split the batch.",
                    MOST_SHAPES);
    }
    return true;
}

bool api_gather_parts(const api_request *request, size_t member, skew_part *parts, size_t *count,
                      api_problem *problem) {
    const skew_part *own = NULL;
    *count = 0;
    if (request->source &&
        !api_source_parts(request->source, request->source_members > 0 ? member : 0, &own, count,
                          problem))
        return false;
    if (own)
        memcpy(parts, own, *count * sizeof *parts);
    *count += parts_of_models(request, member, parts + *count);
    return true;
}
