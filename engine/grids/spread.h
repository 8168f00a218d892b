/* The variable in which some nodes of an own grid are most evenly spread. */
#ifndef SK_SPREAD_H
#define SK_SPREAD_H

#include <stdbool.h>

typedef enum { SK_LINEAR, SK_LOG_X_PLUS_XI, SK_LOG_X, SK_LOG_GAP, SK_LOGIT } sk_variable_kind;

typedef struct {
    sk_variable_kind kind;
    double xi;
    double inside; /* a point on the side of 0 and of xi for which it holds */
} sk_variable;

/* Not finite where the variable does not hold. */
double sk_variable_at(const sk_variable *variable, double x);
/* The one that amplifies errors least between x[0] and x[1], of up to SK_STENCIL_MAX nodes. */
sk_variable sk_most_even(double xi, const double *x, int count);
/* Whether none of them lie on opposite sides of x = 0. */
bool sk_on_one_side(double xi, const double *x, int count);

#endif
