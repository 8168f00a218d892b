/* Which double distributions the meshes resolve. */
#ifndef SK_FORM_FACTORS_STEEPNESS_H
#define SK_FORM_FACTORS_STEEPNESS_H

#include "engine/skew/low_level.h"

/* Whether f beta^-shift has a peak too narrow for the ordinary panels. */
bool sk_is_steep(const skew_model *model, double shift, int digits);
/* A factor on the distance between the two levels, where both may be wrong in the same way. */
double sk_caution_for(const skew_part *part, double shift, int digits);

#endif
