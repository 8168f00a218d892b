/* Densities in the transverse plane. At xi = 0 a part is its value at t = 0 times a function of t,
 * whose Fourier transform is known. */
#ifndef SK_DENSITY_H
#define SK_DENSITY_H

#include "engine/models/part.h"

/* In fm. Beyond it every density is zero as a double, or nearly. */
#define SK_LARGEST_IMPACT_PARAMETER 100.0

typedef struct {
    const double *b; /* in fm; NULL for no densities */
    bool derivative; /* by b^2 */
} sk_impact_parameters;

/* Why the part has no density at b, with the cure; NULL if it has one. */
const char *sk_density_fault(const sk_part *part, double b, bool derivative);
/* Whether their profiles are the same. */
bool sk_densities_alike(const sk_part *a, const sk_part *b);
/* What multiplies the part's value at each ln(1/|x|), in fm^-2; or its derivative by b^2. */
void sk_density_profile(const sk_part *part, double b, bool derivative, const double *log_x,
                        size_t count, double *profile);
/* About how many exponentials that takes for each x. */
double sk_density_functions(const sk_part *part, double b);

#endif
