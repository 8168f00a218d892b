/* Solves dH/dtau = K H on a state, by the exponential's series or by Runge-Kutta steps. */
#ifndef SK_PROPAGATOR_H
#define SK_PROPAGATOR_H

#include "engine/evolution/propagation.h"

size_t sk_propagator_memory(skew_method method, const sk_shape *shape);
/* How many members to take at once, so that the work stays in the processor's cache. */
size_t sk_propagator_members(const sk_shape *shape);
/* About how many products with K a leg takes, where K's eigenvalues reach `radius`. */
double sk_propagator_products(skew_method method, int steps, double tau, double radius);

skew_status sk_propagate(const sk_propagator *propagator, const sk_path *paths, size_t count);

#endif
