/* A data set's points, and the order in which they are worked on. */
#ifndef SK_POINTS_H
#define SK_POINTS_H

#include "engine/form_factors/process.h"
#include "engine/qcd/coupling.h"

/* All that a point's row depends on. */
typedef struct {
    double scale; /* mu^2 */
    sk_photons photons;
    double xi;
    size_t point; /* its index in the data set */
} sk_row_kinematics;

/* By scale, then photons, then xi; NULL without memory. Release it with free(). */
sk_row_kinematics *sk_points_sort(const sk_reaction *reaction, const skew_points *points);

/* Such points differ only in how the one row in x / xi is stretched. */
static inline bool sk_same_photons(const sk_row_kinematics *a, const sk_row_kinematics *b) {
    return a->scale == b->scale && a->photons.outgoing == b->photons.outgoing &&
           a->photons.incoming == b->photons.incoming;
}

static inline bool sk_same_row(const sk_row_kinematics *a, const sk_row_kinematics *b) {
    return sk_same_photons(a, b) && a->xi == b->xi;
}

typedef struct {
    double low, high;
} sk_range;

sk_range sk_points_xi_range(const skew_points *points);
sk_range sk_points_scale_range(const sk_reaction *reaction, const skew_points *points);

/* If a point is refused, `*fault`, unless NULL, is its index. */
skew_status sk_points_check(const sk_reaction *reaction, const skew_points *points, size_t *fault);
/* mu^2, at which the GPDs are taken for this point. */
double sk_point_scale(const sk_reaction *reaction, const skew_points *points, size_t point);

/* The rest take such a scale. The path is empty if the reaction does not evolve. */
skew_status sk_path_to(const sk_reaction *reaction, double scale, sk_path *path);

static inline double sk_renormalization_scale(const sk_reaction *reaction, double scale) {
    return scale * (reaction->renormalization_ratio / reaction->scale_ratio);
}

/* alpha_s in the coefficient function. */
static inline skew_status sk_hard_coupling(const sk_reaction *reaction, double scale,
                                           double *alpha_s) {
    return skew_coupling_at(&reaction->evolution.coupling,
                            sk_renormalization_scale(reaction, scale), alpha_s);
}

/* From the coupling's own scale. */
skew_status sk_tau_at(const skew_coupling *coupling, double scale, double *tau);

/* What sk_combination needs of a row. */
typedef struct {
    double norm, tau;
} sk_row_coupling;

skew_status sk_row_coupling_at(const sk_reaction *reaction, double scale,
                               sk_row_coupling *coupling);

#endif
