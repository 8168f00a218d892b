#include "engine/inputs/pdf_sets/selection.h"

#include "engine/support/work.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define VALUES_PER_SLICE 5e4
/* For each byte of a file: itself, its conversion from UTF-16, and a double for two characters. */
#define BYTES_PER_BYTE 8.5
#define BYTES_PER_SLICE (256 << 10)

static skew_status count_all(const sk_set *set, size_t *count, sk_refusal *refusal) {
    double members = set->info.members;
    *count = members >= 1 ? (size_t)fmin(members, 1e9) : 0;
    return (members >= 1 && members == floor(members))
               ? SKEW_OK
               : sk_refuse(refusal, SKEW_ERROR_PDF_SET, "bad_set", "/source/members",
                           "%s.info does not count its members in NumMembers, so list those that "
                           "you want.",
                           set->name);
}

skew_uncertainty sk_set_uncertainty(const sk_set *set) {
    const sk_set_info *info = &set->info;
    /* Sets of replicas write a level of -1 for none. */
    skew_uncertainty own = {info->error_type, info->confidence > 0 ? info->confidence : 0,
                            info->members >= 1 ? (size_t)fmin(info->members, 1e9) : 0};
    return skew_band_compute(&own, NULL, 0, 0, (skew_band){0}) == SKEW_OK ? own
                                                                          : (skew_uncertainty){0};
}

skew_status sk_selection_find(sk_selection *selection, const size_t *numbers, size_t count,
                              sk_set_limits limits, sk_refusal *refusal) {
    const sk_set *set = &selection->set;
    selection->all = !numbers;
    if (selection->all && count_all(set, &count, refusal) != SKEW_OK)
        return refusal->status;
    if (count > limits.members)
        return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "set_too_large", "/source/members",
                         "These are %zu members, over the limit of %zu (--max-pdf-members).", count,
                         limits.members);
    if (!(selection->files = malloc((count + 1) * sizeof *selection->files)))
        return sk_refuse_memory(refusal);
    selection->count = count;
    uint64_t bytes = 0;
    for (size_t i = 0; i < count; i++) {
        if (sk_member_find(set, numbers ? numbers[i] : i, "/source/members", &selection->files[i],
                           refusal) != SKEW_OK)
            return refusal->status;
        bytes += selection->files[i].stamp.size;
    }
    if (bytes > limits.bytes)
        return sk_refuse(refusal, SKEW_ERROR_PDF_SET, "set_too_large", "/source/members",
                         "The files of these members have %.0f MB, over the limit of %zu MB "
                         "(--max-pdf-mb). Ask for fewer at once.",
                         ceil(ldexp((double)bytes, -20)), limits.bytes >> 20);
    /* As numbers they take about half of their text. More would crowd each other out, and plans. */
    selection->keep = bytes <= sk_cache_read_stats(set->cache).capacity;
    if (selection->all)
        selection->uncertainty = sk_set_uncertainty(set);
    return SKEW_OK;
}

double sk_selection_seconds(const sk_selection *selection, double q2) {
    double seconds = sk_work_seconds(SK_WORK_VALUE, VALUES_PER_SLICE * (double)selection->count);
    for (size_t i = 0; i < selection->count; i++)
        if (!sk_slice_is_at_hand(&selection->set, &selection->files[i], q2))
            seconds += sk_work_seconds(SK_WORK_BYTE, (double)selection->files[i].stamp.size);
    return seconds;
}

double sk_selection_bytes(const sk_selection *selection, size_t held) {
    double largest = 0, count = (double)selection->count;
    for (size_t i = 0; i < selection->count; i++)
        largest = fmax(largest, (double)selection->files[i].stamp.size);
    return BYTES_PER_BYTE * largest + BYTES_PER_SLICE * fmin(count, (double)held) +
           count * sizeof *selection->files;
}

void sk_selection_warn(const sk_selection *selection, sk_warnings *warnings) {
    const char *type = selection->set.info.error_type;
    if (!selection->all || selection->uncertainty.type)
        return;
    char detail[SK_DETAIL_MAX] = "There is no band, as the set's .info has no ErrorType.";
    if (*type)
        snprintf(detail, sizeof detail,
                 "There is no band for the ErrorType \"%.80s\" with NumMembers %zu. %s.", type,
                 selection->count, skew_status_message(SKEW_ERROR_UNCERTAINTY));
    sk_warn(warnings, sk_warning_of(SK_WARN_NO_UNCERTAINTY, detail));
}
