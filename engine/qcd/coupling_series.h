/* The coupling as a power series in tau, between two thresholds. */
#ifndef SK_COUPLING_SERIES_H
#define SK_COUPLING_SERIES_H

#include "engine/qcd/coupling.h"

enum { SK_COUPLING_TERMS = 64 };

/* The terms of alpha and of its square at the end of a step in tau. */
typedef struct {
    sk_beta_function beta;
    double step;
    int count;
    double alpha[SK_COUPLING_TERMS], square[SK_COUPLING_TERMS];
} sk_coupling_series;

/* A step, either way, that stays within about a third of the radius of convergence. */
double sk_coupling_series_reach(sk_beta_function beta, double alpha);
/* With one term. */
void sk_coupling_series_start(sk_coupling_series *series, sk_beta_function beta, double alpha,
                              double step);
void sk_coupling_series_extend(sk_coupling_series *series);
double sk_coupling_series_sum(const sk_coupling_series *series);

#endif
