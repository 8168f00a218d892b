/* The members of a set that a request asks for, and what reading them costs. */
#ifndef SK_PDF_SETS_SELECTION_H
#define SK_PDF_SETS_SELECTION_H

#include "engine/inputs/pdf_sets/member.h"
#include "engine/support/warning_list.h"

/* On what one call reads. */
typedef struct {
    size_t members, bytes;
} sk_set_limits;

typedef struct {
    sk_set set;
    sk_member_file *files; /* for free() */
    size_t count;
    bool all;
    bool keep;                    /* whether the cache has room for them whole */
    skew_uncertainty uncertainty; /* without a type if they give no band */
} sk_selection;

/* For a zeroed selection whose set is open. `numbers` is NULL for all members. */
skew_status sk_selection_find(sk_selection *selection, const size_t *numbers, size_t count,
                              sk_set_limits limits, sk_refusal *refusal);

/* Of reading those that are not in the cache. */
double sk_selection_seconds(const sk_selection *selection, double q2);
/* Of reading one, while so many slices are held. */
double sk_selection_bytes(const sk_selection *selection, size_t held);
void sk_selection_warn(const sk_selection *selection, sk_warnings *warnings);

/* That of all members. Its type is NULL if the .info gives none that fits their number. */
skew_uncertainty sk_set_uncertainty(const sk_set *set);

#endif
