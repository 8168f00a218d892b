/* Form factors the long way: sample, evolve forward on a fine mesh at the point's own xi, and only
 * then apply the coefficient functions. */
#ifndef TESTS_ENGINE_FORM_FACTORS_REFERENCE_H
#define TESTS_ENGINE_FORM_FACTORS_REFERENCE_H

#include "tests/engine/support.h"

#include <complex.h>

enum { MOST_PARTS = 2 * SKEW_COMPONENTS };

/* It points into itself, so it is never copied. */
typedef struct {
    skew_compton compton;
    size_t count;
    skew_part parts[MOST_PARTS];
    skew_term terms[MOST_PARTS][5];
} input;

/* The scenario's double distributions, with the slopes in t of a usual fit. */
void input_from(const scenario *setup, input *gpd);

typedef struct {
    skew_grid *grid;
    skew_plan *plan;
    skew_workspace *workspace;
} reference;

/* For the layout, spin and order, on the mesh for 3 to 9 digits. */
reference reference_open(const skew_compton *compton, double xi, int digits);
double complex reference_value(const reference *at, const input *gpd, double q2, double q2_out,
                               double t);
void reference_close(reference *at);

/* Plans and evaluates. `errors` may be NULL. */
void form_factors_of(const input *gpd, const skew_points *points, const double *t,
                     const skew_compton_kernels *kernels, double complex *values, double *errors);

#endif
