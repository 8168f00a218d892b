/* The form factors of models and sources. */
#ifndef API_COMPTON_VALUES_H
#define API_COMPTON_VALUES_H

#include "api/routes/form_factors/plans.h"
#include "api/routes/writer.h"

typedef struct {
    double *re, *im, *error; /* [members][points]; `error` is NULL unless it was asked for */
} api_compton_values;

/* The memory that api_compton_evaluate takes from its arena. */
double api_compton_evaluation_bytes(const api_data_set *set);
bool api_compton_evaluate(api_plans *plans, api_compton_values values, sk_arena *arena,
                          sk_warnings *warnings, api_problem *problem);
/* Words a failure of the engine that concerns no one point. Returns false. */
bool api_compton_refuse(skew_status status, api_problem *problem);

#endif
