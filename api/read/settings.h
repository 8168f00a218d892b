/* The fields of the engine's table of settings, and others that several routes have in common. */
#ifndef API_SETTINGS_H
#define API_SETTINGS_H

#include "api/read/request.h"

/* Checks that the request has only the settings of that call, "encoding" and these keys, which end
 * with NULL, and reads the first two. */
bool api_read_settings(const api_field *root, sk_call_kind call, const char *const *keys,
                       api_request *request);
/* An object, or a word for its "name", with the settings of that group. */
bool api_read_group(const api_field *object, const char *group, sk_settings *settings);

/* "q2_from"; 0 for a call that does not evolve. */
bool api_read_input_scale(const api_field *root, const api_request *request, double *q2);
/* "q2_to". */
bool api_read_scales(const api_field *root, api_request *request, const double **q2_to,
                     size_t *count);
/* "t", a number or a list; nothing is set if it is absent. */
bool api_read_t(const api_field *root, api_request *request, const double **t, size_t *count);
bool api_read_spin(const api_field *root, skew_spin *spin);
bool api_read_layout(const api_field *root, skew_layout *layout);

#endif
