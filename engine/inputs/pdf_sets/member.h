/* One member of a PDF set, at all its scales and at one. */
#ifndef SK_PDF_SETS_MEMBER_H
#define SK_PDF_SETS_MEMBER_H

#include "engine/inputs/pdf_sets/set.h"

typedef struct {
    size_t number;
    sk_file_stamp stamp;
} sk_member_file;

/* `pointer` is the field that asked for it. */
skew_status sk_member_find(const sk_set *set, size_t number, const char *pointer,
                           sk_member_file *file, sk_refusal *refusal);

typedef struct {
    skew_source *source;
    sk_set_qcd qcd; /* the set's, as the member's header overrides it */
} sk_slice;

/* Whether sk_slice_acquire would find it, or the member to make it from, in the cache. */
bool sk_slice_is_at_hand(const sk_set *set, const sk_member_file *file, double q2);
/* An entry that holds an sk_slice; NULL after filling the refusal. With `keep` the whole member
 * stays in the cache too, for other scales. */
sk_cache_entry *sk_slice_acquire(const sk_set *set, const sk_member_file *file, double q2,
                                 bool keep, sk_refusal *refusal);

typedef struct {
    double x_min, q2_min, q2_max;
} sk_knot_range;

/* What the member's knots cover; the .info rounds it. Only that much stays in the cache. */
skew_status sk_member_range(const sk_set *set, const sk_member_file *file, sk_knot_range *range);

#endif
