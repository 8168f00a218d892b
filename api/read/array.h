/* Arrays of numbers, as lists or packed. */
#ifndef API_READ_ARRAY_H
#define API_READ_ARRAY_H

#include "api/read/request.h"

enum { API_MOST_AXES = 3 };

typedef struct {
    size_t axes, lengths[API_MOST_AXES];
    size_t count; /* of numbers, or SIZE_MAX if that is more */
} api_shape;

/* Whether the field is a list, or an object that is meant as a packed array. */
bool api_is_array(const api_field *field);

/* The shape of a packed array with `fewest` to `most` axes, which `forms` spells out. */
bool api_read_shape(const api_field *packed, size_t fewest, size_t most, const char *forms,
                    api_shape *shape);
/* Its numbers, which may lie in the body, and need not be finite. NULL after filling the problem.
 */
const double *api_read_packed(api_request *request, const api_field *packed, size_t count);
/* The same, all finite. */
const double *api_read_packed_finite(api_request *request, const api_field *packed, size_t count);
/* A copy of those. */
double *api_read_packed_copy(api_request *request, const api_field *packed, size_t count);

/* At least one finite number, as a list or packed. `things` and `flag` are for api_within_limit. */
double *api_read_list(api_request *request, const api_field *field, const char *things,
                      size_t limit, const char *flag, size_t *count);
/* The same, or a lone number. */
double *api_read_one_or_list(api_request *request, const api_field *field, const char *things,
                             size_t limit, const char *flag, size_t *count);

#endif
