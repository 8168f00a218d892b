/* The members of a set that a request asks for, and what reading them costs. */
#ifndef API_SELECTION_H
#define API_SELECTION_H

#include "api/api.h"
#include "api/sources/member.h"
#include "engine/support/warning_list.h"

typedef struct {
    api_set set;
    api_member_file *files; /* for free() */
    size_t count;
    bool all;
    bool keep;                    /* whether the cache has room for them whole */
    skew_uncertainty uncertainty; /* without a type if they give no band */
} api_selection;

/* For a zeroed selection whose set is open. `numbers` is NULL for all members. */
bool api_selection_find(api_selection *selection, const size_t *numbers, size_t count,
                        const api_limits *limits, api_problem *problem);

/* Of reading those that are not in the cache. */
double api_selection_seconds(const api_selection *selection, double q2);
/* Of reading one, while so many slices are held. */
double api_selection_bytes(const api_selection *selection, size_t held);
void api_selection_warn(const api_selection *selection, sk_warnings *warnings);

/* That of all members. Its type is NULL if the .info gives none that fits their number. */
skew_uncertainty api_set_uncertainty(const api_set *set);

#endif
