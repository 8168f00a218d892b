/* A request of /v1/form-factors, beyond what api_request holds. It lies in the request's arena. */
#ifndef API_DATA_SET_H
#define API_DATA_SET_H

#include "api/read/request.h"

typedef struct {
    skew_compton compton;
    double tolerance; /* the error that a point may have without a warning, over its modulus */
    skew_points points;
    const double *t;
    bool t_is_list;
    double lowest_scale;
    bool rows;    /* `layout` was given in place of an input */
    size_t nodes; /* of each row */

    /* One part of each shape that the input has. */
    skew_part *examples;
    size_t example_count;
    bool has_pdf;
    size_t most_parts; /* of a member */
    double effort;     /* of the hardest member, in parts of up to ten terms */

    /* Plans are made for this many points at a time, which bounds their memory. The first of them
     * are cached: as many as fit, because all in turn would evict each other. */
    size_t block_size, cached_blocks;
    double lowest_xi; /* of the kernels */
    double *key;      /* room for the key of a block */
} api_data_set;

#endif
