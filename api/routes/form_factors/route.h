/* POST /v1/form-factors */
#ifndef API_FORM_FACTORS_H
#define API_FORM_FACTORS_H

#include "api/routes/job.h"

bool api_form_factors_prepare(api_job *job, const api_field *root);
api_answer api_form_factors_answer(const api_job *job);

#endif
