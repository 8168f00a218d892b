#ifndef SK_JACOBI_H
#define SK_JACOBI_H

enum { SK_RULE_POINTS = 16 };

typedef struct {
    double t[SK_RULE_POINTS], weight[SK_RULE_POINTS];
} sk_unit_rule;

/* The Gauss rule on [0, 1] for t^p (1 - t)^q times a smooth function, with p and q from 0 to 20.
 * Its weights apply to that whole product. */
void sk_gauss_jacobi(double p, double q, sk_unit_rule *rule);

#endif
