/* One member of a PDF set, at all its scales and at one. */
#ifndef API_MEMBER_H
#define API_MEMBER_H

#include "api/sources/set.h"

typedef struct {
    size_t number;
    api_file_stamp stamp;
} api_member_file;

/* `pointer` is the field that asked for it. */
bool api_member_find(const api_set *set, size_t number, const char *pointer, api_member_file *file,
                     api_problem *problem);

typedef struct {
    skew_source *source;
    api_set_qcd qcd; /* the set's, as the member's header overrides it */
} api_slice;

/* Whether api_slice_acquire would find it, or the member to make it from, in the cache. */
bool api_slice_is_at_hand(const api_set *set, const api_member_file *file, double q2);
/* An entry that holds an api_slice; NULL after filling the problem. With `keep` the whole member
 * stays in the cache too, for other scales. */
sk_cache_entry *api_slice_acquire(const api_set *set, const api_member_file *file, double q2,
                                  bool keep, api_problem *problem);

#endif
