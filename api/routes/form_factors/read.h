/* Reads a request of /v1/form-factors. */
#ifndef API_FORM_FACTORS_READ_H
#define API_FORM_FACTORS_READ_H

#include "api/routes/form_factors/data_set.h"

/* By value, and then NULL. */
extern const char *const api_process_names[];

bool api_read_data_set(const api_field *root, api_request *request, api_data_set *set);

#endif
