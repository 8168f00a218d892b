#include "engine/evolution/below_x_min.h"

/* An integrand that falls more slowly towards x = 0 counts as divergent. */
#define LEAST_EXPONENT 0.05

/* Of the integral, by two nodes; NaN if the vector changes its sign. */
static double exponent_of(const skew_plan *plan, const double *vector, int power, int from,
                          int to) {
    return log(vector[to] / vector[from]) / log(plan->nodes[to].x / plan->nodes[from].x) + power +
           1;
}

double sk_below_x_min(const skew_plan *plan, const double *vector, int power, double *error) {
    int middle = plan->mesh.degree / 2, last = plan->mesh.degree;
    double exponent = exponent_of(plan, vector, power, 0, middle);
    double height = vector[0] * pow(plan->nodes[0].x, power + 1);
    double integral = exponent > LEAST_EXPONENT ? height / exponent : 0;
    if (error) {
        /* An exponent that drifts by d for each e-fold of x changes the integral by d / exponent^2.
         */
        double drift = 2 * (exponent_of(plan, vector, power, middle, last) - exponent) /
                       log(plan->nodes[last].x / plan->nodes[0].x);
        *error = integral != 0 ? fabs(integral) * fmin(fabs(drift) / (exponent * exponent), 1)
                               : fabs(height) / LEAST_EXPONENT;
    }
    return integral;
}
