/* An open source, and the members of a set that it holds. */
#ifndef API_SOURCE_STATE_H
#define API_SOURCE_STATE_H

#include "api/formats/problem.h"
#include "api/sources/fields.h"
#include "engine/inputs/pdf_sets/findings.h"
#include "engine/inputs/pdf_sets/selection.h"

/* So many members are held at once, to share the matrices of each t. */
enum { API_HELD = 32 };

struct api_source {
    api_source_fields fields; /* without its pointers */
    skew_source *gk16;        /* NULL for a set */
    sk_selection selection;
    int flavors;
    sk_cache_entry *held[API_HELD]; /* the slices of members, by their index modulo API_HELD */
    skew_part parts[API_MOST_SOURCE_PARTS];
    sk_set_qcd qcd; /* of the first member that was read */
    sk_set_findings findings;
};

/* Reads the request's `index`th member, in the place of one API_HELD before it. */
bool api_source_hold(struct api_source *source, size_t index, api_problem *problem);
/* Fills source->parts from a member that is held, in the order of the components. */
size_t api_source_list(struct api_source *source, size_t index);
/* Gives a part of a set the request's profile and slopes. False if its flavor is not taken. */
bool api_source_shape(const struct api_source *source, skew_part *part);

#endif
