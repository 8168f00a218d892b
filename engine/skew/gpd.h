/* A GPD that knows its spin and scale, and what can be computed from one. */
#ifndef SKEW_GPD_H
#define SKEW_GPD_H

#include "session.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It copies what it is given, and may outlive its session. Threads may share one while none changes
 * it. */
typedef struct skew_gpd skew_gpd;

/* Zero, until parts are added. `layout` is "flavors", "singlet" or "non_singlet", and `spin`
 * "unpolarized", "polarized" or "transversity". */
SKEW_CHECKED skew_gpd_create(skew_session *session, const char *layout, const char *spin, double q2,
                             skew_gpd **gpd);
/* `name` is "H", "E", "H_tilde", "E_tilde", "H_T" or "Ebar_T". */
SKEW_CHECKED skew_gpd_create_gk16(skew_session *session, const char *name, double q2,
                                  skew_gpd **gpd);
/* A double distribution on a member of the LHAPDF 6 set whose files are in `folder`. */
SKEW_CHECKED skew_gpd_create_lhapdf(skew_session *session, const char *folder, size_t member,
                                    const char *spin, double q2, skew_gpd **gpd);
void skew_gpd_destroy(skew_gpd *gpd);

/* "factor" of either source; "b_valence", "b_sea", "t_slope" or "regge_slope" of a PDF set. */
SKEW_CHECKED skew_gpd_set_source(skew_session *session, skew_gpd *gpd, const char *name,
                                 double value);

/* A double distribution. `terms` has N, a and c of each N beta^-a (1 - beta)^c in turn. `kind` is
 * "valence" or "sea", and NULL or empty for "gluon" and for the singlet's "quark". */
SKEW_CHECKED skew_gpd_add_powers(skew_session *session, skew_gpd *gpd, const char *component,
                                 const char *kind, double b, size_t term_count, const double *terms,
                                 double t_slope, double regge_slope);
/* One term of a D-term or of a distribution amplitude. */
SKEW_CHECKED skew_gpd_add_gegenbauer(skew_session *session, skew_gpd *gpd, const char *component,
                                     int n, double d, double t_slope);
/* The pion pole of gk16's u, times `factor`. */
SKEW_CHECKED skew_gpd_add_pion_pole(skew_session *session, skew_gpd *gpd, const char *component,
                                    double factor);
/* A table of H(x). The GPD then holds at this xi alone, and has no form factors at points. */
SKEW_CHECKED skew_gpd_add_values(skew_session *session, skew_gpd *gpd, const char *component,
                                 double xi, size_t count, const double *x, const double *values);
/* Gives the part that was added last the factor (1 - t / mass2)^-power. */
SKEW_CHECKED skew_gpd_set_t_pole(skew_session *session, skew_gpd *gpd, double mass2, double power);

/* Evolves it to `q2_to`, at `count` values of x. The results are named for the components, such as
 * "u" and "gluon"; "alpha_s", and where there is a form factor "cff.re" and "cff.im", have one
 * number. */
SKEW_CHECKED skew_gpd_evolve(skew_session *session, const skew_gpd *gpd, double xi, double t,
                             double q2_to, size_t count, const double *x);

/* Fills `re` and `im` for `count` points; "error_estimate" is a further result. `target` is
 * "proton" or "neutron". `q2_out` is NULL unless the process is "ddvcs". After a failure both are
 * NaN. */
SKEW_CHECKED skew_gpd_form_factors(skew_session *session, const skew_gpd *gpd, const char *target,
                                   size_t count, const double *xi, const double *q2,
                                   const double *t, const double *q2_out, double *re, double *im);

/* H, E, H~, E~ and a D-term at one scale, by flavor. What is not added is zero. */
typedef struct skew_nucleon skew_nucleon;

SKEW_CHECKED skew_nucleon_create(skew_session *session, skew_nucleon **nucleon);
SKEW_CHECKED skew_nucleon_create_gk16(skew_session *session, double q2, skew_nucleon **nucleon);
/* `role` is "H", "E", "H_tilde", "E_tilde" or "D". The GPD can then no longer be changed, but may
 * be destroyed. */
SKEW_CHECKED skew_nucleon_add(skew_session *session, skew_nucleon *nucleon, const char *role,
                              skew_gpd *gpd);
void skew_nucleon_destroy(skew_nucleon *nucleon);

#ifdef __cplusplus
}
#endif

#endif
