/* What a request says that bears on its source. */
#ifndef API_SOURCE_FIELDS_H
#define API_SOURCE_FIELDS_H

#include "engine/skew/low_level.h"

enum { API_MOST_SOURCE_PARTS = 16 }; /* of one member */

typedef struct {
    const char *set; /* NULL for gk16 */
    skew_gk16_gpd gpd;
    const size_t *members; /* NULL for all */
    size_t member_count;
    double b_valence, b_sea, t_slope, regge_slope;
    skew_spin spin;
    skew_order order;
    skew_evolution evolution;
    double q2_low, q2_high; /* of all scales that are passed, q2_from too */
} api_source_fields;

#endif
