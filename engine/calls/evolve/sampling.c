#include "engine/calls/evolve/sampling.h"

#include "engine/calls/evolve/densities.h"
#include "engine/inputs/pdf_sets/sampler.h"
#include "engine/numeric/vector.h"

#include <string.h>

/* A PDF set's splines allow no more than four digits. */
#define SOURCE_TOLERANCE 1e-4
#define COARSE_SOURCE_TOLERANCE 1e-3

enum { TERMS_AT_ONCE = 8 };

/* The part that a member last had at some place in its list. The next member's is often the same
 * but for its weight, and is then not sampled again. */
typedef struct {
    sk_part part;
    double shift;
    bool filled;
} sampled_part;

typedef struct {
    sk_evolve_call *call;
    size_t nodes;
    double *values[SKEW_COMPONENTS];
    sampled_part *last;
    double *rows; /* of each of those; or one for all, without a batch */
    sk_pdf_sampler pdfs;
    sk_density_profiles profiles;
} sampling;

/* Whether the evolution can read the component where it lies. */
static bool is_ready(const sk_evolve_call *call, skew_component c) {
    const sk_component *component = &call->gpd->components[c];
    return !call->sampled[c] && (!component->values || component->value_members == call->members);
}

static size_t row_count(const sk_evolve_call *call) {
    return call->members > 1 ? call->input.most_parts : 1;
}

/* Whether it is another than the last at its place, which it then becomes. */
static bool is_new(sampled_part *last, const sk_part *part, double t) {
    double shift = sk_part_shift(&part->part, t);
    if (last->filled && last->shift == shift && sk_parts_alike(&last->part, part))
        return false;
    *last = (sampled_part){*part, shift, true};
    return true;
}

static void add_pdf_demand(sk_evolve_call *call, skew_part usual, double lowest_t, double parts) {
    double groups = ceil((double)call->gpd->source->member_count / SK_HELD_MEMBERS);
    double matrices = usual.regge_slope == 0 ? 1 : fmax(1, (double)call->t_count) * groups;
    call->demand.seconds += sk_pdf_sampler_seconds(call->grid, usual, lowest_t, matrices, parts);
    call->demand.bytes += sk_pdf_sampler_bytes(call->grid);
}

skew_status sk_sampling_demand(sk_evolve_call *call) {
    sk_input *input = &call->input;
    double nodes = (double)skew_grid_size(call->grid), rows = (double)row_count(call) + 2,
           lowest_t = 0, pdfs = 0;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        rows += is_ready(call, c) ? 0 : (double)call->members;
    sk_demand loading = sk_input_demand(input, call->gpd->q2);
    call->demand.bytes += loading.bytes + sizeof(double) * rows * nodes +
                          sizeof(sampled_part) * (double)input->most_parts;
    call->demand.seconds += loading.seconds;
    sampled_part *last = sk_arena_zeros(&call->session->arena, input->most_parts, sizeof *last);
    skew_status status = last ? SKEW_OK : sk_refuse_memory(&call->session->refusal);
    skew_part usual = {SKEW_PART_PDF, .model.b = 0};
    size_t step = input->distinct > 1 ? 1 : sk_members_per_t(call);
    for (size_t member = 0; member < call->members && input->most_parts > 0 && status == SKEW_OK;
         member += step) {
        double t = sk_member_t(call, member);
        lowest_t = fmin(lowest_t, t);
        status = sk_input_outline(input, member, call->gpd->q2);
        call->demand.seconds +=
            sk_work_seconds(SK_WORK_VALUE, nodes * (double)(input->count * step));
        for (size_t p = 0; p < input->count; p++) {
            const skew_part *part = &input->parts[p].part;
            if (call->densities.b)
                call->demand.seconds += sk_work_seconds(
                    SK_WORK_FUNCTION,
                    nodes / 2 * sk_density_functions(&input->parts[p], sk_member_b(call, member)));
            if (part->kind == SKEW_PART_PDF && p < input->source_count) {
                usual = part->model.b >= usual.model.b ? *part : usual;
                pdfs += (double)step;
            } else if (is_new(&last[p], &input->parts[p], t)) {
                call->demand.seconds += skew_part_seconds(part, call->grid, t);
            }
        }
    }
    if (pdfs > 0)
        add_pdf_demand(call, usual, lowest_t, pdfs);
    return status;
}

/* A few terms at a time, as sampling cannot be stopped. */
static skew_status sample(const sampling *work, skew_part part, double t, double *row) {
    const sk_evolve_call *call = work->call;
    skew_status status = SKEW_OK;
    size_t left = part.model.term_count;
    part.t_slope = 0;
    memset(row, 0, work->nodes * sizeof *row);
    do {
        if (sk_workspace_stopped(&call->session->workspace))
            return SKEW_ERROR_STOPPED;
        part.model.term_count = left < TERMS_AT_ONCE ? left : TERMS_AT_ONCE;
        status = skew_part_add(&part, call->grid, call->gpd->spin, t, row);
        left -= part.model.term_count;
        part.model.terms = left > 0 ? part.model.terms + TERMS_AT_ONCE : NULL;
    } while (left > 0 && status == SKEW_OK);
    return status;
}

/* A set's valence part and sea of one flavor go together. `*count` is how many it took. */
static skew_status sample_set(sampling *work, size_t member, size_t index, size_t *count,
                              double *row) {
    const sk_input *input = &work->call->input;
    skew_part parts[2] = {input->parts[index].part};
    *count = index + 1 < input->source_count &&
                     input->parts[index + 1].part.component == parts->component
                 ? 2
                 : 1;
    parts[1] = input->parts[index + *count - 1].part;
    parts[0].t_slope = parts[1].t_slope = 0;
    double share = 0;
    memset(row, 0, work->nodes * sizeof *row);
    skew_status status = sk_workspace_stopped(&work->call->session->workspace)
                             ? SKEW_ERROR_STOPPED
                             : sk_pdf_sampler_add(&work->pdfs, parts, *count,
                                                  sk_member_t(work->call, member), row, &share);
    sk_set_findings_note_share(input->reader.findings, parts->component, member, share);
    work->last[index].filled = false;
    return status;
}

static skew_status add_member(sampling *work, size_t member) {
    sk_input *input = &work->call->input;
    double t = sk_member_t(work->call, member);
    skew_status status = sk_session_poll(work->call->session);
    if (status == SKEW_OK)
        status = sk_input_load(input, member, work->call->gpd->q2);
    for (size_t p = 0, count = 1; p < input->count && status == SKEW_OK; p += count) {
        const sk_part *part = &input->parts[p];
        double *row = work->rows + (row_count(work->call) > 1 ? p * work->nodes : 0), weight;
        count = 1;
        if (work->call->densities.b && sk_kind_of(&part->part)->term)
            continue; /* it vanishes at xi = 0 */
        if (part->part.kind == SKEW_PART_PDF && p < input->source_count)
            status = sample_set(work, member, p, &count, row);
        else if (is_new(&work->last[p], part, t))
            status = sample(work, part->part, t, row);
        if (status != SKEW_OK)
            return sk_input_refuse(input, member, p, status, t, "/t");
        sk_part_weights(part, &t, 1, &weight);
        double *values = work->values[part->part.component] + member * work->nodes;
        if (work->call->densities.b)
            status = sk_add_density(&work->profiles, work->call, part, member, row, values);
        else
            sk_vector_add(values, values, weight, row, work->nodes);
    }
    return status;
}

/* The members of a set that are held together share the matrices of each t. */
static skew_status add_members(sampling *work) {
    const sk_evolve_call *call = work->call;
    size_t sources = call->gpd->source ? call->gpd->source->member_count : 1;
    skew_status status = SKEW_OK;
    for (size_t first = 0; first < sources; first += SK_HELD_MEMBERS)
        for (size_t start = 0; start < call->members; start += sources)
            for (size_t i = first; i < sources && i < first + SK_HELD_MEMBERS && status == SKEW_OK;
                 i++)
                status = add_member(work, start + i);
    return status;
}

static skew_status add_parts(sampling *work) {
    sk_evolve_call *call = work->call;
    skew_session *session = call->session;
    sk_set_findings *findings = call->input.reader.findings;
    work->last = sk_arena_zeros(&session->arena, call->input.most_parts, sizeof *work->last);
    work->rows = sk_session_take(session, row_count(call) * work->nodes, sizeof *work->rows);
    bool made = work->last && work->rows &&
                (!findings || sk_pdf_sampler_open(&work->pdfs, session->store->cache, call->grid,
                                                  call->gpd->spin));
    skew_status status = made ? add_members(work) : sk_refuse_memory(&session->refusal);
    sk_pdf_sampler_close(&work->pdfs);
    if (findings) {
        findings->forward = skew_grid_xi(call->grid) == 0;
        findings->several = call->gpd->source->member_count > 1 || call->t_count > 1;
    }
    bool fine = call->grid_kind == SK_GRID_GRADED && skew_grid_digits(call->grid) > 3;
    sk_source_use use = {(skew_order)sk_whole(&session->settings, SK_SET_ORDER), call->q2_low,
                         call->q2_high, fine ? SOURCE_TOLERANCE : COARSE_SOURCE_TOLERANCE};
    sk_input_warn(&call->input, use, &session->warnings);
    return status;
}

skew_status sk_sample_input(sk_evolve_call *call) {
    sampling work = {call, .nodes = skew_grid_size(call->grid)};
    call->values.members = call->members;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const sk_component *given = &call->gpd->components[c];
        call->values.values[c] = given->values;
        if (is_ready(call, c))
            continue;
        if (!(call->values.values[c] = work.values[c] = sk_arena_zeros(
                  &call->session->arena, call->members * work.nodes, sizeof(double))))
            return sk_refuse_memory(&call->session->refusal);
        for (size_t member = 0; given->values && member < call->members; member++)
            memcpy(work.values[c] + member * work.nodes,
                   given->values + (given->value_members > 1 ? member : 0) * work.nodes,
                   work.nodes * sizeof(double));
    }
    return call->input.most_parts > 0 ? add_parts(&work) : SKEW_OK;
}
