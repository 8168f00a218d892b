/* A request's models and source, as the engine's parts. */
#ifndef API_PARTS_H
#define API_PARTS_H

#include "api/routes/form_factors/data_set.h"

/* Fills the set's examples, and what follows them there. */
bool api_survey_parts(const api_field *root, api_request *request, api_data_set *set);
/* Those of one member, the source's first. They are valid until the next call. */
bool api_gather_parts(const api_request *request, size_t member, skew_part *parts, size_t *count,
                      api_problem *problem);

#endif
