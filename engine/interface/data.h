/* What points are to their owner. */
#ifndef SK_INTERFACE_DATA_H
#define SK_INTERFACE_DATA_H

#include "engine/calls/observables/call.h"
#include "engine/skew/observables.h"

enum { SK_DATA_COLUMNS = SK_COLUMNS + SK_ALL_FORM_FACTORS * SK_COMPLEX };

struct skew_data {
    sk_columns columns;
    sk_given_part given[SK_ALL_FORM_FACTORS][SK_COMPLEX];
    sk_arena memory[SK_DATA_COLUMNS]; /* of the columns, and then of the form factors' parts */
};

/* "H.re" and so on, after a prefix. */
sk_field_path sk_part_name(const char *prefix, size_t form_factor, size_t part);

#endif
