/* What GPDs say about a hadron: moments, Ioffe-time distributions and densities. Their results are
 * for skew_session_get. */
#ifndef SKEW_STRUCTURE_H
#define SKEW_STRUCTURE_H

#include "gpd.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The Mellin moments n, from 1 to 20, as "moments.u" and so on. The gluon's first is NaN. With the
 * setting "estimate_error" there is "moments_error_estimate.u" too. */
SKEW_CHECKED skew_gpd_moments(skew_session *session, const skew_gpd *gpd, double xi, double t,
                              double q2_to, size_t count, const int *n);
/* At Ioffe times up to 50, as "ioffe.u.re" and "ioffe.u.im"; and "ioffe.u.error_estimate". */
SKEW_CHECKED skew_gpd_ioffe(skew_session *session, const skew_gpd *gpd, double xi, double t,
                            double q2_to, size_t count, const double *nu);
/* Densities in the transverse plane in fm^-2, or unless `derivative` is 0 their derivatives by b^2.
 * Each, such as "u", has all x for one b after another. */
SKEW_CHECKED skew_gpd_density(skew_session *session, const skew_gpd *gpd, double q2_to,
                              int derivative, size_t b_count, const double *b_fm, size_t count,
                              const double *x);

/* A, B, D, J, F1, F2 and G_A at each t, as "J.u", "J.gluon", "J.total" and so on. The last three
 * have no gluon. */
SKEW_CHECKED skew_nucleon_moments(skew_session *session, const skew_nucleon *nucleon, double q2_to,
                                  size_t count, const double *t);

#ifdef __cplusplus
}
#endif

#endif
