/* The running coupling, and the way from one scale to another. */
#ifndef SK_COUPLING_H
#define SK_COUPLING_H

#include "engine/skew/low_level.h"

/* A part of the way with one nf in the kernels. With s = alpha_s / (2 pi): */
typedef struct {
    int nf;
    int coupling_nf; /* at its start */
    double q2_from, q2_to;
    double alpha_from;
    double tau;          /* the integral of s over ln Q^2 */
    double two_loop_tau; /* that of s^2 */
} sk_leg;

enum { SK_MAX_LEGS = 4 };

/* The coupling passes its thresholds with fixed flavors too, so one leg may have several stretches.
 * With variable flavors they are the same. */
typedef struct {
    double alpha_from, alpha_to;
    double tau; /* of all legs */
    int nf_to;  /* in the kernels, at its end */
    int leg_count, stretch_count;
    sk_leg legs[SK_MAX_LEGS], stretches[SK_MAX_LEGS];
} sk_path;

/* Paths to `count` scales. Those in one direction share all legs and stretches but their last. */
skew_status sk_paths_find(const skew_evolution *evolution, const double *q2_to, size_t count,
                          sk_path *paths);

/* The legs and stretches of a path that goes along one leg of another. */
sk_path sk_path_along(const sk_path *path, int leg);

/* d alpha / d ln Q^2 = -b0 alpha^2 (1 + c1 alpha + c2 alpha^2) */
typedef struct {
    double b0, c1, c2;
} sk_beta_function;

sk_beta_function sk_beta_for(int nf, int loops);

#endif
