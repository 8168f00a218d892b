#include "api/sources/source.h"

#include "api/sources/findings.h"
#include "api/sources/qcd.h"
#include "api/sources/sampler.h"
#include "api/sources/selection.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* So many members are held at once, to share the matrices of each t. */
enum { HELD = 32, MOST_PARTS = 2 * SKEW_COMPONENTS };

struct api_source {
    api_source_fields fields; /* without its pointers */
    skew_source *gk16;        /* NULL for a set */
    api_selection selection;
    int flavors;
    api_cache_entry *held[HELD]; /* the slices of members, by their index modulo HELD */
    skew_part parts[MOST_PARTS];
    api_set_qcd qcd; /* of the first member that was read */
    api_findings findings;
};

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

api_source *api_source_open(const api_source_fields *fields, const api_catalogue *catalogue,
                            api_cache *cache, const api_limits *limits, api_problem *problem) {
    api_source *source = calloc(1, sizeof *source);
    if (!source) {
        api_fail_memory(problem);
        return NULL;
    }
    source->fields = *fields;
    source->fields.set = NULL;
    source->fields.members = NULL;
    source->flavors = skew_evolution_flavors(&fields->evolution, fields->evolution.q2_from);
    api_selection *selection = &source->selection;
    if (fields->set ? check_profile(fields->b_valence, "/source/b_valence", problem) &&
                          check_profile(fields->b_sea, "/source/b_sea", problem) &&
                          api_set_open(&selection->set, fields->set, catalogue, cache, problem) &&
                          api_selection_find(selection, fields->members, fields->member_count,
                                             limits, problem)
                    : open_gk16(source, problem))
        return source;
    api_source_close(source);
    return NULL;
}

void api_source_close(api_source *source) {
    if (!source)
        return;
    for (int i = 0; i < HELD; i++)
        api_cache_release(source->selection.set.cache, source->held[i]);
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

api_source_cost api_source_estimate(const api_source *source, const skew_grid *grid,
                                    const double *t, size_t t_count) {
    api_source_cost cost = {0, sizeof *source};
    const api_source_fields *fields = &source->fields;
    double lowest = 0, members = (double)source->selection.count;
    for (size_t k = 0; grid && k < t_count; k++)
        lowest = fmin(lowest, t[k]);
    for (size_t i = 0; grid && source->gk16 && i < source->gk16->count; i++)
        cost.seconds += (double)t_count * skew_part_seconds(&source->gk16->parts[i], grid, lowest);
    if (source->gk16)
        return cost;
    cost.seconds = api_selection_seconds(&source->selection, fields->evolution.q2_from);
    cost.bytes += api_selection_bytes(&source->selection, HELD);
    if (!grid)
        return cost;
    skew_part usual = {.kind = SKEW_PART_PDF,
                       .regge_slope = fields->regge_slope,
                       .model.b = fmax(fields->b_valence, fields->b_sea)};
    double matrices = fields->regge_slope == 0 ? 1 : (double)t_count * ceil(members / HELD);
    cost.seconds += api_pdf_sampler_seconds(grid, usual, lowest, matrices,
                                            (double)t_count * members * (2 * source->flavors + 1));
    cost.bytes += api_pdf_sampler_bytes(grid);
    return cost;
}

static bool hold(api_source *source, size_t index, api_problem *problem) {
    const api_selection *selection = &source->selection;
    api_cache_entry **entry = &source->held[index % HELD];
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

/* Fills source->parts from a member that is held, in the order of the components. */
static size_t list_parts(api_source *source, size_t index) {
    const api_slice *slice = api_cache_object(source->held[index % HELD]);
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

bool api_source_parts(api_source *source, size_t index, const skew_part **parts, size_t *count,
                      api_problem *problem) {
    if (!source->gk16 && !hold(source, index, problem))
        return false;
    *parts = source->gk16 ? source->gk16->parts : source->parts;
    *count = source->gk16 ? source->gk16->count : list_parts(source, index);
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

typedef struct {
    api_source *source;
    const skew_grid *grid;
    double *const *values;
    const atomic_bool *abandoned;
    api_problem *problem;
    api_pdf_sampler sampler;
} sampling;

static bool is_stopped(const sampling *work) {
    return work->abandoned && atomic_load(work->abandoned) &&
           !api_source_refuse(work->source, 0, 0, 0, SKEW_ERROR_STOPPED, work->problem);
}

/* Adds one member at the kth t. */
static bool add_member(sampling *work, size_t index, size_t k, double t) {
    api_source *source = work->source;
    const skew_part *part = source->gk16 ? source->gk16->parts : source->parts;
    const skew_part *end = part + (source->gk16 ? source->gk16->count : list_parts(source, index));
    size_t entry = k * api_source_members(source) + index;
    for (size_t count; part < end; part += count) {
        skew_component c = part->component;
        double *values = work->values[c] + entry * skew_grid_size(work->grid), share = 0;
        count = !source->gk16 && part + 1 < end && part[1].component == c ? 2 : 1;
        if (is_stopped(work))
            return false;
        skew_status status =
            source->gk16 ? skew_part_add(part, work->grid, source->fields.spin, t, values)
                         : api_pdf_sampler_add(&work->sampler, part, count, t, values, &share);
        if (status != SKEW_OK)
            return api_source_refuse(source, index, c, t, status, work->problem);
        api_findings_note_share(&source->findings, c, entry, share);
    }
    return true;
}

static bool add_members(sampling *work, size_t first, size_t end, const double *t, size_t t_count) {
    for (size_t index = first; index < end && !work->source->gk16; index++)
        if (is_stopped(work) || !hold(work->source, index, work->problem))
            return false;
    for (size_t k = 0; k < t_count; k++)
        for (size_t index = first; index < end; index++)
            if (!add_member(work, index, k, t[k]))
                return false;
    work->source->findings.several |= end > 1 || t_count > 1;
    return true;
}

bool api_source_sample(api_source *source, const skew_grid *grid, const double *t, size_t t_count,
                       double *const values[SKEW_COMPONENTS], const atomic_bool *abandoned,
                       api_problem *problem) {
    sampling work = {source, grid, values, abandoned, problem, {0}};
    size_t members = api_source_members(source);
    bool good = source->gk16 ||
                api_pdf_sampler_open(&work.sampler, source->selection.set.cache, grid,
                                     source->fields.spin) ||
                api_fail_memory(problem);
    for (size_t first = 0; good && first < members; first += HELD)
        good =
            add_members(&work, first, first + HELD < members ? first + HELD : members, t, t_count);
    api_pdf_sampler_close(&work.sampler);
    return good;
}

void api_source_warn(const api_source *source, double tolerance, api_warnings *warnings) {
    const api_source_fields *fields = &source->fields;
    if (!source->findings.seen)
        return;
    api_set_compare(&source->qcd, fields->order, &fields->evolution, fields->q2_low,
                    fields->q2_high, warnings);
    api_findings_warn(&source->findings, fields->spin, tolerance, warnings);
    api_selection_warn(&source->selection, warnings);
}
