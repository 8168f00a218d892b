/* What an evolution needs in order to take densities in the transverse plane for its batch. */
#ifndef SK_EVOLVE_DENSITIES_H
#define SK_EVOLVE_DENSITIES_H

#include "engine/calls/evolve/call.h"

/* Checks all but the parts, and gives the smallest b. */
skew_status sk_densities_check(const sk_evolve_call *call, double *least_b);

/* The profile that was last needed. Start from {0}. */
typedef struct {
    double *log_x, *profile;
    sk_part part;
    double b;
} sk_density_profiles;

/* Adds the density of a part to a member's values, from its values at t = 0 without its weight. */
skew_status sk_add_density(sk_density_profiles *last, const sk_evolve_call *call,
                           const sk_part *part, size_t member, const double *forward,
                           double *values);

#endif
