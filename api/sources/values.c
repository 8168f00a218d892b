/* A source's values on a grid, and their cost. */
#include "api/sources/source.h"
#include "api/sources/state.h"
#include "engine/inputs/pdf_sets/sampler.h"

#include <math.h>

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
    cost.seconds = sk_selection_seconds(&source->selection, fields->evolution.q2_from);
    cost.bytes += sk_selection_bytes(&source->selection, API_HELD);
    if (!grid)
        return cost;
    skew_part usual = {.kind = SKEW_PART_PDF,
                       .regge_slope = fields->regge_slope,
                       .model.b = fmax(fields->b_valence, fields->b_sea)};
    double matrices = fields->regge_slope == 0 ? 1 : (double)t_count * ceil(members / API_HELD);
    cost.seconds += sk_pdf_sampler_seconds(grid, usual, lowest, matrices,
                                           (double)t_count * members * (2 * source->flavors + 1));
    cost.bytes += sk_pdf_sampler_bytes(grid);
    return cost;
}

typedef struct {
    api_source *source;
    const skew_grid *grid;
    double *const *values;
    const atomic_bool *abandoned;
    api_problem *problem;
    sk_pdf_sampler sampler;
} sampling;

static bool is_stopped(const sampling *work) {
    return work->abandoned && atomic_load(work->abandoned) &&
           !api_source_refuse(work->source, 0, 0, 0, SKEW_ERROR_STOPPED, work->problem);
}

/* Adds one member at the kth t. */
static bool add_member(sampling *work, size_t index, size_t k, double t) {
    api_source *source = work->source;
    const skew_part *part = source->gk16 ? source->gk16->parts : source->parts;
    const skew_part *end =
        part + (source->gk16 ? source->gk16->count : api_source_list(source, index));
    size_t entry = k * api_source_members(source) + index;
    for (size_t count; part < end; part += count) {
        skew_component c = part->component;
        double *values = work->values[c] + entry * skew_grid_size(work->grid), share = 0;
        count = !source->gk16 && part + 1 < end && part[1].component == c ? 2 : 1;
        if (is_stopped(work))
            return false;
        skew_status status =
            source->gk16 ? skew_part_add(part, work->grid, source->fields.spin, t, values)
                         : sk_pdf_sampler_add(&work->sampler, part, count, t, values, &share);
        if (status != SKEW_OK)
            return api_source_refuse(source, index, c, t, status, work->problem);
        sk_set_findings_note_share(&source->findings, c, entry, share);
    }
    return true;
}

static bool add_members(sampling *work, size_t first, size_t end, const double *t, size_t t_count) {
    for (size_t index = first; index < end && !work->source->gk16; index++)
        if (is_stopped(work) || !api_source_hold(work->source, index, work->problem))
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
    source->findings.forward = skew_grid_xi(grid) == 0;
    bool good = source->gk16 ||
                sk_pdf_sampler_open(&work.sampler, source->selection.set.cache, grid,
                                    source->fields.spin) ||
                api_fail_memory(problem);
    for (size_t first = 0; good && first < members; first += API_HELD)
        good = add_members(&work, first, first + API_HELD < members ? first + API_HELD : members, t,
                           t_count);
    sk_pdf_sampler_close(&work.sampler);
    return good;
}
