/* Double distributions on the members of a PDF set. */
#include "engine/inputs/pdf_sets/qcd.h"
#include "engine/inputs/source.h"

#include <stdlib.h>

/* As for a grid. */
#define SHORT_OF_ONE 0.975

typedef struct {
    struct {
        sk_cache_entry *slice;
        size_t index;
        double q2;
    } held[SK_HELD_MEMBERS]; /* by their index modulo that many */
    sk_set_qcd qcd;          /* of the first member that was read */
    sk_set_findings findings;
} loaded;

static const char *const SET_NAME[] = {"the name of a PDF set, as /v1/sources lists them"};

#define FIELD(name, kind) #name, SK_SOURCE_##kind, offsetof(sk_source, name)
static const sk_source_field FIELDS[] = {{FIELD(set, TEXT), SET_NAME},
                                         {FIELD(members, MEMBERS), NULL},
                                         {FIELD(b_valence, NUMBER), NULL},
                                         {FIELD(b_sea, NUMBER), NULL},
                                         {FIELD(t_slope, NUMBER), NULL},
                                         {FIELD(regge_slope, NUMBER), NULL},
                                         {0}};

static void close_selection(void *selection) {
    free(((sk_selection *)selection)->files);
}

static skew_status open_set(sk_source *source, const sk_input_context *context) {
    sk_refusal *refusal = context->refusal;
    bool valence = !sk_is_profile(source->b_valence);
    if (valence || !sk_is_profile(source->b_sea))
        return sk_refuse(refusal, SKEW_ERROR_MODEL, NULL,
                         valence ? "/source/b_valence" : "/source/b_sea",
                         "The power of the profile must be from 0 to 20, but it is %g.",
                         valence ? source->b_valence : source->b_sea);
    sk_selection *selection = source->state = sk_arena_zeros(context->arena, 1, sizeof *selection);
    if (!selection || !sk_arena_defer(context->arena, close_selection, selection))
        return sk_refuse_memory(refusal);
    skew_status status =
        sk_set_open(&selection->set, source->set, context->catalogue, context->cache, refusal);
    if (status == SKEW_OK)
        status = sk_selection_find(selection, source->members, source->member_count,
                                   context->limits, refusal);
    source->member_count = selection->count;
    source->uncertainty = selection->uncertainty;
    return status;
}

static sk_demand demand(const sk_source *source, double q2) {
    return (sk_demand){sk_selection_seconds(source->state, q2),
                       .bytes = sk_selection_bytes(source->state, SK_HELD_MEMBERS)};
}

static void release(void *context) {
    const sk_source_reader *reader = context;
    const sk_selection *selection = reader->source->state;
    const loaded *own = reader->state;
    for (int i = 0; i < SK_HELD_MEMBERS; i++)
        sk_cache_release(selection->set.cache, own->held[i].slice);
}

/* NULL after filling the refusal. */
static const sk_cache_entry *hold(sk_source_reader *reader, size_t index, double q2, int flavors) {
    const sk_selection *selection = reader->source->state;
    loaded *own = reader->state;
    size_t at = index % SK_HELD_MEMBERS;
    if (own->held[at].slice && own->held[at].index == index && own->held[at].q2 == q2)
        return own->held[at].slice;
    sk_cache_release(selection->set.cache, own->held[at].slice);
    own->held[at].index = index;
    own->held[at].q2 = q2;
    own->held[at].slice = sk_slice_acquire(&selection->set, &selection->files[index], q2,
                                           selection->keep, reader->context.refusal);
    if (!own->held[at].slice)
        return NULL;
    const sk_slice *slice = sk_cache_object(own->held[at].slice);
    if (!own->findings.seen)
        own->qcd = slice->qcd;
    sk_set_findings_note_member(&own->findings, slice->source, flavors);
    return own->held[at].slice;
}

static sk_part shaped(const sk_source *source, skew_part part, uint64_t origin) {
    part.model.b =
        part.component != SKEW_GLUON && !part.model.sea ? source->b_valence : source->b_sea;
    part.t_slope = source->t_slope;
    part.regge_slope = source->regge_slope;
    return (sk_part){part, 1, .origin = origin};
}

static skew_status parts(sk_source_reader *reader, size_t index, double q2, bool outline,
                         sk_part list[SK_MOST_SOURCE_PARTS], size_t *count) {
    int flavors = skew_evolution_flavors(&reader->evolution, q2);
    reader->findings = &((loaded *)reader->state)->findings;
    *count = 0;
    for (skew_component c = SKEW_GLUON; (int)c <= flavors && outline; c++)
        for (int sea = 0; sea <= (c != SKEW_GLUON); sea++)
            list[(*count)++] =
                shaped(reader->source, (skew_part){SKEW_PART_PDF, c, .model.sea = sea}, 0);
    if (outline)
        return SKEW_OK;
    const sk_cache_entry *entry = hold(reader, index, q2, flavors);
    if (!entry)
        return reader->context.refusal->status;
    const skew_source *member = ((const sk_slice *)sk_cache_object(entry))->source;
    for (const skew_part *part = member->parts; part < member->parts + member->count; part++)
        if ((int)part->component <= flavors)
            list[(*count)++] = shaped(reader->source, *part, sk_cache_serial(entry));
    return SKEW_OK;
}

static skew_status refuse(const sk_source_reader *reader, size_t index, skew_component component,
                          skew_status status) {
    const sk_selection *selection = reader->source->state;
    return sk_refuse(reader->context.refusal, status, NULL, "/source",
                     "\"%s\" of member %zu of %s: %s.%s",
                     skew_component_name(SKEW_FLAVORS, component), selection->files[index].number,
                     selection->set.name, skew_status_message(status),
                     status == SKEW_ERROR_MODEL_DIVERGES
                         ? " Here a is that of the extrapolation below the set's smallest x, plus "
                           "regge_slope t. Raise b_sea or regge_slope, or start at another scale."
                         : "");
}

static void warn(const sk_source_reader *reader, sk_source_use use, sk_warnings *warnings) {
    const sk_selection *selection = reader->source->state;
    const loaded *own = reader->state;
    if (!own->findings.seen)
        return;
    sk_set_compare(&own->qcd, use.order, &reader->evolution, use.q2_low, use.q2_high, warnings);
    sk_set_findings_warn(&own->findings, reader->spin, use.tolerance, warnings);
    sk_selection_warn(selection, warnings);
    sk_warning short_set = sk_warning_of(
        SK_WARN_MISSING_RANGE,
        "The set stops at this x, short of 1, and is continued to 0 there by its spline. Results "
        "near and above it are uncertain. Take a set that reaches 1.");
    short_set.x = selection->set.info.x_max;
    if (short_set.x < SHORT_OF_ONE)
        sk_warn(warnings, short_set);
}

const sk_source_kind SK_LHAPDF_SOURCE = {"lhapdf", "a PDF set",    FIELDS,  open_set, NULL,  demand,
                                         warn,     sizeof(loaded), release, parts,    refuse};
