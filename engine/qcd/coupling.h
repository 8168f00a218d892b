/* The running coupling, and the way from one scale to another. */
#ifndef SK_COUPLING_H
#define SK_COUPLING_H

#include "engine/skew.h"

/* A stretch with one nf in the kernels. */
typedef struct {
    int nf;
    double q2_from, q2_to;
    double tau; /* the integral of alpha_s / (2 pi) over ln Q^2 */
} sk_leg;

enum { SK_MAX_LEGS = 4 };

typedef struct {
    double alpha_from, alpha_to;
    double tau; /* of all legs */
    int leg_count;
    sk_leg legs[SK_MAX_LEGS];
} sk_path;

/* Paths to `count` scales. Those in one direction share all legs but their last. */
skew_status sk_paths_find(const skew_evolution *evolution, const double *q2_to, size_t count,
                          sk_path *paths);

#endif
