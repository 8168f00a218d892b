#include "api/sources/source.h"

#include "api/sources/state.h"
#include "engine/inputs/pdf_sets/qcd.h"

#include <stdlib.h>

/* As for a grid. */
#define SHORT_OF_ONE 0.975

static bool check_profile(double b, const char *pointer, api_problem *problem) {
    return (b >= 0 && b <= 20) ||
           api_fail(problem, 422, "bad_model", pointer,
                    "The power of the profile must be from 0 to 20, but it is %g.", b);
}

static bool open_gk16(api_source *source, api_problem *problem) {
    skew_status status = skew_source_create_gk16(source->fields.gpd,
                                                 source->fields.evolution.q2_from, &source->gk16);
    if (status == SKEW_ERROR_MEMORY)
        return api_fail_memory(problem);
    return status == SKEW_OK || api_fail(problem, 422, skew_status_name(status), "/q2_from", "%s.",
                                         skew_status_message(status));
}

api_source *api_source_open(const api_source_fields *fields, const sk_catalogue *catalogue,
                            sk_cache *cache, const api_limits *limits, api_problem *problem) {
    api_source *source = calloc(1, sizeof *source);
    if (!source) {
        api_fail_memory(problem);
        return NULL;
    }
    source->fields = *fields;
    source->fields.set = NULL;
    source->fields.members = NULL;
    source->flavors = skew_evolution_flavors(&fields->evolution, fields->evolution.q2_from);
    sk_selection *selection = &source->selection;
    sk_refusal refusal;
    sk_set_limits most = {limits->pdf_members, limits->pdf_bytes};
    if (fields->set ? check_profile(fields->b_valence, "/source/b_valence", problem) &&
                          check_profile(fields->b_sea, "/source/b_sea", problem) &&
                          ((sk_set_open(&selection->set, fields->set, catalogue, cache, &refusal) ==
                                SKEW_OK &&
                            sk_selection_find(selection, fields->members, fields->member_count,
                                              most, &refusal) == SKEW_OK) ||
                           api_fail_refusal(problem, &refusal))
                    : open_gk16(source, problem))
        return source;
    api_source_close(source);
    return NULL;
}

void api_source_close(api_source *source) {
    if (!source)
        return;
    for (int i = 0; i < API_HELD; i++)
        sk_cache_release(source->selection.set.cache, source->held[i]);
    skew_source_destroy(source->gk16);
    free(source->selection.files);
    free(source);
}

size_t api_source_members(const api_source *source) {
    return source->gk16 ? 1 : source->selection.count;
}

bool api_source_has(const api_source *source, skew_component component) {
    for (size_t i = 0; source->gk16 && i < source->gk16->count; i++)
        if (source->gk16->parts[i].component == component)
            return true;
    return !source->gk16 && (int)component <= source->flavors;
}

const skew_uncertainty *api_source_uncertainty(const api_source *source) {
    return source->selection.uncertainty.type ? &source->selection.uncertainty : NULL;
}

size_t api_source_examples(const api_source *source, skew_part examples[API_MOST_SOURCE_PARTS]) {
    size_t count = 0;
    for (; source->gk16 && count < source->gk16->count; count++)
        examples[count] = source->gk16->parts[count];
    for (skew_component c = SKEW_GLUON; c < SKEW_COMPONENTS && !source->gk16; c++) {
        for (int sea = 0; sea <= (c != SKEW_GLUON); sea++) {
            examples[count] = (skew_part){.kind = SKEW_PART_PDF, .component = c, .model.sea = sea};
            count += api_source_shape(source, &examples[count]);
        }
    }
    return count;
}

bool api_source_parts(api_source *source, size_t index, const skew_part **parts, size_t *count,
                      api_problem *problem) {
    if (!source->gk16 && !api_source_hold(source, index, problem))
        return false;
    *parts = source->gk16 ? source->gk16->parts : source->parts;
    *count = source->gk16 ? source->gk16->count : api_source_list(source, index);
    return true;
}

bool api_source_refuse(const api_source *source, size_t index, skew_component component, double t,
                       skew_status status, api_problem *problem) {
    const char *code = skew_status_name(status),
               *name = skew_component_name(SKEW_FLAVORS, component);
    if (status == SKEW_ERROR_MEMORY)
        return api_fail_memory(problem);
    if (status == SKEW_ERROR_STOPPED)
        return api_fail(problem, 503, "abandoned", "",
                        "The request was given up before it was done.");
    if (status == SKEW_ERROR_T || source->gk16)
        return api_fail(problem, 422, code, "/t", "Got t = %g. %s.", t,
                        skew_status_message(status));
    return api_fail(problem, 422, code, "/source", "\"%s\" of member %zu of %s: %s.%s", name,
                    source->selection.files[index].number, source->selection.set.name,
                    skew_status_message(status),
                    status == SKEW_ERROR_MODEL_DIVERGES
                        ? " Here a is that of the extrapolation below the set's smallest x, plus "
                          "regge_slope t. Raise b_sea or regge_slope, or start at another scale."
                        : "");
}

void api_source_warn(const api_source *source, double tolerance, sk_warnings *warnings) {
    const api_source_fields *fields = &source->fields;
    if (!source->findings.seen)
        return;
    sk_set_compare(&source->qcd, fields->order, &fields->evolution, fields->q2_low, fields->q2_high,
                   warnings);
    sk_set_findings_warn(&source->findings, fields->spin, tolerance, warnings);
    sk_selection_warn(&source->selection, warnings);
    sk_warning short_set = sk_warning_of(
        SK_WARN_MISSING_RANGE,
        "The set stops at this x, short of 1, and is continued to 0 there by its spline. Results "
        "near and above it are uncertain. Take a set that reaches 1.");
    short_set.x = source->selection.set.info.x_max;
    if (short_set.x < SHORT_OF_ONE)
        sk_warn(warnings, short_set);
}
