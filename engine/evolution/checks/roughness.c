#include "engine/evolution/checks/roughness.h"

#define ROUGH 0.01
/* Evolving downward sharpens the cusp: the error grows like exp(this |tau|). */
#define SHARPENING 20.0
/* The one-loop coefficient has logarithms at xi, which weigh the cusp more. */
#define ONE_LOOP_WEIGHT 1.6

SK_VECTORISED double sk_form_factor_blur(const sk_subject *subject, const double *values) {
    const skew_plan *plan = subject->plan;
    const sk_interval_error *errors = plan->inspector.interval_errors;
    sk_parton parton = subject->parton;
    double sum = 0;
    for (size_t i = 0; i < sk_interval_error_count(plan->grid); i++)
        sum += errors[i].pole[parton] * sk_interval_error_height(&errors[i], parton, values);
    if (plan->grid->layout != SKEW_FLAVORS)
        return sum;
    /* Squared charges; the gluon is there twice, and feeds quarks of both. */
    return sum * (parton == SK_GLUON ? 5.0 / 36 : subject->component % 2 ? 1.0 / 9 : 4.0 / 9);
}

bool sk_form_factor_is_rough(const skew_plan *plan, const sk_path *path,
                             const double blur[SK_PARTONS], double excess,
                             const skew_summary *summary) {
    double modulus = fabs(summary->cff_re) + fabs(summary->cff_im);
    if (modulus == 0)
        return false;
    /* Simpson's rule takes the cusp for a parabola, and nothing tells what a hole hides. */
    if (plan->method == SKEW_SIMPSON || plan->inspector.coverage.warnings & SKEW_WARNING_UNRESOLVED)
        return true;
    double feeding = fabs(path->tau) + (plan->order == SKEW_NLO ? path->alpha_to / SK_PI : 0);
    double error = (blur[SK_QUARK] + feeding * path->nf_to * blur[SK_GLUON]) *
                   (path->tau < 0 ? exp(-SHARPENING * path->tau) : 1);
    error *= plan->order == SKEW_NLO ? ONE_LOOP_WEIGHT : 1;
    error += modulus * excess * plan->inspector.tail_tolerance;
    return !(error <= ROUGH * fabs(summary->cff_re));
}
