#include "engine/inputs/pdf_sets/member.h"

#include "engine/models/lhapdf/member.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    skew_lhapdf *grid;
    sk_set_qcd qcd;
} whole_member;

typedef struct {
    sk_file_stamp info, defaults, member;
    double q2; /* 0 for the whole member */
} member_key;

typedef struct {
    const sk_set *set;
    const sk_member_file *file;
    double q2;
    bool keep;
    sk_refusal refusal;
} member_order;

static void name_file(const sk_set *set, size_t number, char file[SK_FILE_NAME_MAX]) {
    snprintf(file, SK_FILE_NAME_MAX, "%s_%04zu.dat", set->name, number);
}

skew_status sk_member_find(const sk_set *set, size_t number, const char *pointer,
                           sk_member_file *file, sk_refusal *refusal) {
    char name[SK_FILE_NAME_MAX];
    name_file(set, number, name);
    *file = (sk_member_file){.number = number};
    sk_file_state state = sk_catalogue_find(set->catalogue, set->name, name, &file->stamp);
    if (state != SK_FILE_MISSING)
        return sk_set_check_file(name, state, file->stamp, SK_MEMBER_BYTES, refusal);
    if (set->info.members >= 1 && (double)number >= set->info.members)
        return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "unknown_member", pointer,
                         "%s has the members 0 to %.0f, and no member %zu.", set->name,
                         set->info.members - 1, number);
    return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "unknown_member", pointer,
                     "The file of member %zu, %s, is missing. Install the whole set, or ask only "
                     "for members that are there.",
                     number, name);
}

/* Up to the first line that starts with ---. */
static size_t header_size(sk_text text) {
    size_t line = 0;
    for (size_t at = 0; at < text.size && at < SK_INFO_BYTES; at++) {
        if (text.size - at >= 3 && memcmp(text.data + at, "---", 3) == 0)
            return line;
        if (text.data[at] == ' ' || text.data[at] == '\t')
            continue;
        while (at < text.size && text.data[at] != '\n' && text.data[at] != '\r')
            at++;
        line = at + 1;
    }
    return SIZE_MAX;
}

static skew_status parse_member(const sk_set *set, const char *file, sk_text text,
                                whole_member *member, sk_refusal *refusal) {
    sk_set_info info = set->info;
    size_t header = header_size(text);
    if (header > SK_INFO_BYTES)
        return sk_refuse_in_set(refusal, file, 1, "no line --- ends the header that starts here");
    if (sk_set_info_read(text.data, header, file, &info, refusal) != SKEW_OK)
        return refusal->status;
    member->qcd = info.qcd;
    skew_text_fault fault;
    skew_status status = skew_lhapdf_create(text.data, text.size, &fault, &member->grid);
    if (status == SKEW_ERROR_PDF)
        return sk_refuse_in_set(refusal, file, fault.line, fault.reason);
    return sk_refuse_status(refusal, status, "");
}

static void destroy_member(void *object) {
    whole_member *member = object;
    if (member)
        skew_lhapdf_destroy(member->grid);
    free(member);
}

static skew_status build_member(void *context, sk_cache_value *value) {
    member_order *order = context;
    const sk_set *set = order->set;
    char file[SK_FILE_NAME_MAX];
    name_file(set, order->file->number, file);
    sk_file_stamp stamp = order->file->stamp;
    char *bytes = sk_catalogue_read(set->catalogue, set->name, file, stamp, &order->refusal);
    whole_member *member = bytes ? calloc(1, sizeof *member) : NULL;
    sk_text text = {0};
    bool read = member &&
                sk_set_decode(bytes, stamp.size, file, &text, &order->refusal) == SKEW_OK &&
                parse_member(set, file, text, member, &order->refusal) == SKEW_OK;
    free(text.allocation);
    free(bytes);
    if (read)
        *value = (sk_cache_value){member, destroy_member,
                                  sizeof *member + skew_lhapdf_bytes(member->grid)};
    else
        destroy_member(member);
    return read ? SKEW_OK : SKEW_ERROR_PDF_SET;
}

static void destroy_slice(void *object) {
    skew_source_destroy(((sk_slice *)object)->source);
    free(object);
}

static skew_status cut(const whole_member *member, member_order *order, sk_cache_value *value) {
    skew_source *source = NULL;
    skew_status status = skew_source_create_lhapdf(member->grid, order->q2, &source);
    if (status == SKEW_ERROR_SOURCE_SCALE) {
        double low, high;
        skew_lhapdf_range(member->grid, &low, &high);
        return sk_refuse(&order->refusal, status, NULL, "/q2_from",
                         "%s holds Q^2 from %.13g to %.13g GeV^2, but q2_from is %.13g. Start "
                         "inside that range, and evolve from there.",
                         order->set->name, low, high, order->q2);
    }
    sk_slice *slice = source ? malloc(sizeof *slice) : NULL;
    if (!slice) {
        skew_source_destroy(source);
        return SKEW_ERROR_MEMORY;
    }
    *slice = (sk_slice){source, member->qcd};
    *value = (sk_cache_value){slice, destroy_slice, sizeof *slice + source->bytes};
    return SKEW_OK;
}

static sk_cache_key key_of(const sk_set *set, const sk_member_file *file, double q2,
                           member_key *tail) {
    *tail = (member_key){set->stamp, set->defaults, file->stamp, q2};
    return (sk_cache_key){"set member", tail, sizeof "set member", sizeof *tail};
}

static bool is_cached(const sk_set *set, const sk_member_file *file, double q2) {
    member_key tail;
    return sk_cache_contains(set->cache, key_of(set, file, q2, &tail));
}

static skew_status build_slice(void *context, sk_cache_value *value) {
    member_order *order = context;
    const sk_set *set = order->set;
    if (!order->keep && !is_cached(set, order->file, 0)) {
        sk_cache_value own = {0};
        bool built =
            build_member(order, &own) == SKEW_OK && cut(own.object, order, value) == SKEW_OK;
        destroy_member(own.object);
        return built ? SKEW_OK : SKEW_ERROR_PDF_SET;
    }
    member_key tail;
    sk_cache_entry *entry;
    sk_cache_acquire(set->cache, key_of(set, order->file, 0, &tail),
                     (sk_cache_recipe){build_member, .context = order}, &entry);
    bool built = entry && cut(sk_cache_object(entry), order, value) == SKEW_OK;
    sk_cache_release(set->cache, entry);
    return built ? SKEW_OK : SKEW_ERROR_PDF_SET;
}

bool sk_slice_is_at_hand(const sk_set *set, const sk_member_file *file, double q2) {
    return is_cached(set, file, q2) || is_cached(set, file, 0);
}

sk_cache_entry *sk_slice_acquire(const sk_set *set, const sk_member_file *file, double q2,
                                 bool keep, sk_refusal *refusal) {
    /* A scale of 0 is in no set's range, and must not find the whole member. */
    member_order order = {.set = set, .file = file, .q2 = fmax(q2, 1e-300), .keep = keep};
    sk_refuse_memory(&order.refusal);
    member_key tail;
    sk_cache_entry *entry;
    sk_cache_acquire(set->cache, key_of(set, file, order.q2, &tail),
                     (sk_cache_recipe){build_slice, .context = &order}, &entry);
    if (!entry)
        *refusal = order.refusal;
    return entry;
}

static skew_status build_range(void *context, sk_cache_value *value) {
    sk_cache_value whole = {0};
    const skew_lhapdf *grid = build_member(context, &whole) == SKEW_OK
                                  ? ((const whole_member *)whole.object)->grid
                                  : NULL;
    sk_knot_range *range = grid ? malloc(sizeof *range) : NULL;
    if (range) {
        range->x_min = grid->blocks[0].x[0];
        skew_lhapdf_range(grid, &range->q2_min, &range->q2_max);
        *value = (sk_cache_value){range, free, sizeof *range};
    }
    destroy_member(whole.object);
    return range ? SKEW_OK : SKEW_ERROR_PDF_SET;
}

skew_status sk_member_range(const sk_set *set, const sk_member_file *file, sk_knot_range *range) {
    member_order order = {.set = set, .file = file};
    sk_refuse_memory(&order.refusal);
    sk_cache_key key = {"set range", &file->stamp, sizeof "set range", sizeof file->stamp};
    sk_cache_entry *entry;
    sk_cache_acquire(set->cache, key, (sk_cache_recipe){build_range, .context = &order}, &entry);
    if (entry)
        *range = *(const sk_knot_range *)sk_cache_object(entry);
    sk_cache_release(set->cache, entry);
    return entry ? SKEW_OK : order.refusal.status;
}
