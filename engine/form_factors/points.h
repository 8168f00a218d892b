/* A data set's points, and the order in which they are worked on. */
#ifndef SK_POINTS_H
#define SK_POINTS_H

#include "engine/qcd/compton/coefficients.h"

/* All that a point's row depends on. */
typedef struct {
    double scale; /* mu^2 */
    sk_photons photons;
    double xi;
    size_t point; /* its index in the data set */
} sk_kinematics;

/* By scale, then photons, then xi; NULL without memory. Release it with free(). */
sk_kinematics *sk_points_sort(const skew_compton *compton, const skew_points *points);

/* Such points differ only in how the one row in x / xi is stretched. */
static inline bool sk_same_photons(const sk_kinematics *a, const sk_kinematics *b) {
    return a->scale == b->scale && a->photons.outgoing == b->photons.outgoing &&
           a->photons.incoming == b->photons.incoming;
}

static inline bool sk_same_row(const sk_kinematics *a, const sk_kinematics *b) {
    return sk_same_photons(a, b) && a->xi == b->xi;
}

typedef struct {
    double low, high;
} sk_range;

sk_range sk_points_xi_range(const skew_points *points);

#endif
