/* A data set's values for one set of form factors, with their derivatives and errors. */
#ifndef SK_PREDICT_H
#define SK_PREDICT_H

#include "engine/observables/data_set.h"

typedef struct {
    bool by_point; /* each array has a number for each point, not for each bin */
    /* NULL for zero. Errors are absolute. */
    const double *re[SK_ALL_FORM_FACTORS], *im[SK_ALL_FORM_FACTORS], *error[SK_GPDS];
} sk_form_factor_values;

/* Each array has a number for each point. */
typedef struct {
    double *values;
    double *errors; /* absolute; or NULL */
    /* Derivatives, by every argument of the forms; or NULL. Not with integrals. */
    double *by_re[SK_ALL_FORM_FACTORS], *by_im[SK_ALL_FORM_FACTORS];
    /* An error is judged against the sum of the sizes of a value's terms, so that a value which
     * passes through zero is not doubted for that. */
    double tolerance;
    /* These are added to, and so can serve a whole batch. */
    uint8_t *findings;
    unsigned all_findings;
    double worst_error; /* relative, of those beyond the tolerance */
} sk_prediction;

void sk_predict(const sk_data_set *set, int order, const double *forms,
                const sk_form_factor_values *form_factors, sk_prediction *prediction);

#endif
