/* A double distribution straight from its definition, by a method that the engine does not use. */
#ifndef TESTS_ENGINE_SOURCES_DIRECT_H
#define TESTS_ENGINE_SOURCES_DIRECT_H

#include "engine/skew/low_level.h"

/* For a part of powers or a PDF, with 0 < xi < 1 and a at most 1.85. `mirror` is 0, or the sign in
 * H = H+(x) + mirror H+(-x). */
double direct_value(const skew_part *one, skew_spin spin, int mirror, double xi, double t,
                    double x);
/* Its f at t = 0, where rest = 1 - beta. */
double direct_forward(const skew_part *one, skew_spin spin, double beta, double rest);

/* The error measure of `values`, which are those of the parts of one component, at every `stride`th
 * node of a grid in the flavors layout. */
double direct_error(const skew_part *parts, size_t count, skew_component component, skew_spin spin,
                    const skew_grid *grid, double t, const double *values, size_t stride);

#endif
