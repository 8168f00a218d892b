/* The fields "gpd" and "source", which together are one GPD. */
#ifndef API_GPD_H
#define API_GPD_H

#include "api/read/values.h"
#include "engine/inputs/gpd.h"

typedef struct {
    skew_gpd gpd; /* without the values, which are below as they came */
    bool xf;      /* the convention of PDF sets, for those */
    api_values values[SKEW_COMPONENTS], antiquarks[SKEW_COMPONENTS];
    const char *values_key; /* of the first component that has values, or NULL */
    size_t value_count;
} api_gpd;

/* From an object that has one of the fields or both. The caller has set the GPD's scale, `field`
 * and default spin, and `xf`. A source may set the spin, unless the object has that field too.
 * `role` is as `gpd` in api_read_source. */
bool api_read_gpd(const api_field *object, int role, api_request *request, api_gpd *input);
/* For points, which have their own xi. */
bool api_refuse_values(const api_field *object, const api_gpd *input);

/* "ubar" and so on; NULL where there is none. */
const char *api_antiquark_name(skew_layout layout, skew_component component);

#endif
