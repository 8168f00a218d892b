/* The field "points". */
#ifndef API_POINTS_H
#define API_POINTS_H

#include "api/routes/form_factors/data_set.h"

/* Needs the set's process. */
bool api_read_points(const api_field *root, api_request *request, api_data_set *set);
/* Has the engine check them against the rest of `compton`, and finds the extreme scales. */
bool api_check_points(const api_field *root, api_request *request, api_data_set *set);

#endif
