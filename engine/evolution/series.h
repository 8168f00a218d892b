/* Solves the evolution equation by its power series in tau, to rounding. */
#ifndef SK_SERIES_H
#define SK_SERIES_H

#include "engine/evolution/propagation.h"

enum { SK_SERIES_TERMS = 64 }; /* at most */

/* About how many terms a leg takes, where K's eigenvalues reach `radius`. */
double sk_series_products(double tau, double radius);
skew_status sk_by_series(const sk_stepper *s, const sk_path *paths, size_t count);

#endif
